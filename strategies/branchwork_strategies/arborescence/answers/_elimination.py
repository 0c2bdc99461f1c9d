"""Gaussian elimination on a sparse Laplacian, seen as removing nodes from a digraph.

To remove v, whose incoming weights sum to d, replace each path u → v → x by an arc u → x of weight
w(u, v) w(v, x) / d, dropping loops. The trees of the old digraph weigh d times as much as those of the new.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from typing import Generic, TypeVar

from flint import arb, fmpq

Weight = TypeVar("Weight", fmpq, arb)


class Elimination(Generic[Weight]):
    """The root is node 0. The weights are rationals, or intervals."""

    def __init__(self, arcs: Iterable[tuple[int, int, Weight]]) -> None:
        self.into: defaultdict[int, dict[int, Weight]] = defaultdict(dict)
        """For each node but the root, the weight from each tail."""
        self._out_of: defaultdict[int, set[int]] = defaultdict(set)
        for tail, head, weight in arcs:
            self._add(tail, head, weight)

    def cost(self, node: int) -> int:
        """The multiplications that it takes to remove a node."""
        return len(self.into[node]) * len(self._out_of[node])

    def cheapest_first(self) -> Iterator[int]:
        """Each node once, by its cost at the time. The caller removes it, or leaves it for good.

        Nodes go in rounds of ones that are not neighbours. So a chain is halved again and again, and its
        numbers stay short until few are left.
        """
        waiting = {node: self.cost(node) for node in self.into}
        queue = sorted((cost, node) for node, cost in waiting.items())
        while queue:
            least, touched = queue[0][0], set[int]()
            while queue and queue[0][0] == least:
                _, node = heappop(queue)
                if waiting.get(node) == least and node not in touched:
                    del waiting[node]
                    touched.update(self.into[node], self._out_of[node])
                    yield node
            for node in touched:
                if node in waiting:
                    waiting[node] = self.cost(node)
                    heappush(queue, (waiting[node], node))

    def remove(self, node: int, pivot: Weight) -> tuple[dict[int, Weight], dict[int, Weight]]:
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

    def _add(self, tail: int, head: int, weight: Weight) -> None:
        row = self.into[head]
        if tail in row:
            row[tail] += weight
        else:
            row[tail] = weight
            self._out_of[tail].add(head)
