"""Wilson's algorithm (STOC 1996): loop-erased walks against the arcs, here with a limit on the steps.

The tree is independent of the cycles that were erased, and so of the number of steps. Giving up after a fixed
number therefore biases nothing. Each step is exact too: 32 random bits almost always settle which arc is
taken, and more are drawn when they do not.
"""

from array import array
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from random import Random

from branchwork import intrinsics

_MAX_WORDS = 1 << 14


class Wilson:
    """For each node from 1 up, its choices: a tail and a positive weight. The root is node 0."""

    def __init__(self, choices: Sequence[Sequence[tuple[int, int]]], random: Random, bits: int = 32) -> None:
        if not all(0 <= tail <= len(choices) and weight > 0 for own in choices for tail, weight in own):
            raise ValueError("a choice needs a tail among the nodes and a positive weight")
        if not all(choices) or not 0 < bits <= 32:
            raise ValueError("every node needs a choice, and a step takes 1 to 32 bits")
        self._random, self._bits = random, bits
        self._sums = [list(accumulate([weight for _, weight in own])) for own in choices]
        self._first = array("i", accumulate(map(len, choices), initial=0))
        self._tails = array("i", [tail for own in choices for tail, _ in own])
        self._limits = array(
            "q", [(part << bits) // sums[len(sums) - 1] for sums in self._sums for part in sums]
        )
        self._taken = array("i", [0]) * (len(choices) + 1)
        self._in_tree = bytearray(len(choices) + 1)
        self._words = array("I")
        self._used = self.stuck_at = 0

    def draw(self, steps: int) -> list[int] | None:
        """Which choice each node takes. None, with ``stuck_at`` set, if the steps run out."""
        for node in range(len(self._in_tree)):
            self._in_tree[node] = node == 0
        left = steps
        for start in range(1, len(self._in_tree)):
            left = self._walk(start, left)
            if left < 0:
                return None
        return [self._taken[node] - self._first[node - 1] for node in range(1, len(self._in_tree))]

    def _walk(self, start: int, left: int) -> int:
        node = start
        while not self._in_tree[node]:
            if left <= 0:
                self.stuck_at = node
                return -1
            left -= 1
            self._taken[node] = self._step(node)
            node = self._tails[self._taken[node]]
        while not self._in_tree[start]:  # Only the last way out of each node remains, which erases the loops.
            self._in_tree[start] = True
            start = self._tails[self._taken[start]]
        return left

    def _step(self, node: int) -> int:
        if self._used == len(self._words):
            self._refill()
        word = self._words[self._used] >> (32 - self._bits)
        self._used += 1
        low, high = self._first[node - 1], self._first[node] - 1
        while low < high:
            middle = low + (high - low) // 2
            if self._limits[middle] < word:
                low = middle + 1
            else:
                high = middle
        return low if self._limits[low] > word else self._first[node - 1] + self._settle(node, word)

    def _settle(self, node: int, word: int) -> int:
        """The word's interval holds a boundary between two choices: draw a point inside it."""
        sums = self._sums[node - 1]
        total = sums[len(sums) - 1]
        return bisect_right(sums, (word * total + self._random.randrange(total)) >> self._bits)

    def _refill(self) -> None:
        intrinsics.check_signals()
        count = min(2 * len(self._words) + 16, _MAX_WORDS)
        self._words = array("I", self._random.randbytes(4 * count))
        self._used = 0
