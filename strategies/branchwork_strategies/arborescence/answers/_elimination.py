"""Gaussian elimination on a sparse Laplacian, in exact rationals, seen as removing nodes from a digraph.

To remove v, whose incoming weights sum to d, replace each path u → v → x by an arc u → x of weight
w(u, v) w(v, x) / d, dropping loops. The trees of the old digraph weigh d times as much as those of the new.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import heapify, heappop, heappush

from flint import fmpq


class Elimination:
    """The root is node 0."""

    def __init__(self, arcs: Iterable[tuple[int, int, fmpq]]) -> None:
        self.into: defaultdict[int, dict[int, fmpq]] = defaultdict(dict)
        """For each node but the root, the weight from each tail."""
        self._out_of: defaultdict[int, set[int]] = defaultdict(set)
        for tail, head, weight in arcs:
            self._add(tail, head, weight)

    def cost(self, node: int) -> int:
        """The multiplications that it takes to remove a node."""
        return len(self.into[node]) * len(self._out_of[node])

    def cheapest_first(self) -> Iterator[int]:
        """Each node once, by its cost at the time. The caller removes it, or leaves it for good."""
        waiting = set(self.into)
        queue = [(self.cost(node), node) for node in waiting]
        heapify(queue)
        while queue:
            cost, node = heappop(queue)
            if node in waiting and cost == self.cost(node):
                waiting.remove(node)
                before = {
                    other: self.cost(other) for other in (*self.into[node], *self._out_of[node]) if other
                }
                yield node
                for other, old in before.items():
                    if other in waiting and self.cost(other) != old:
                        heappush(queue, (self.cost(other), other))

    def remove(self, node: int, pivot: fmpq) -> tuple[dict[int, fmpq], dict[int, fmpq]]:
        """Gives the weights that it had from each tail, and to each head."""
        tails = self.into.pop(node)
        heads = {head: self.into[head].pop(node) for head in self._out_of.pop(node, ())}
        for tail, weight in tails.items():
            self._out_of[tail].discard(node)
            share = weight / pivot
            for head, onward in heads.items():
                if head != tail:
                    self._add(tail, head, share * onward)
        return tails, heads

    def _add(self, tail: int, head: int, weight: fmpq) -> None:
        row = self.into[head]
        if tail in row:
            row[tail] += weight
        else:
            row[tail] = weight
            self._out_of[tail].add(head)
