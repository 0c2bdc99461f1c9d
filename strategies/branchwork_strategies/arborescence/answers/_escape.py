"""A node's path to the root in a random tree, in polynomial time however long a walk would take.

Eliminate every other node, so that the path is a single arc. Then put the nodes back, last first. Each arc
of the path goes through the returning node with the share that this node added to its weight. If several
do, the walk came back to that node, and the loop is erased. Erasing loops one node at a time like this gives
the distribution of the loop-erased walk, which is that of the path in the tree.
"""

from collections.abc import Iterable
from random import Random

from flint import fmpq

from branchwork_strategies.arborescence.answers._elimination import Elimination

_Path = dict[int, tuple[int, fmpq]]
"""For each node on it, its parent, and the weight of that arc among the nodes put back so far."""


class Escape:
    def __init__(self, arcs: Iterable[tuple[int, int, int]], start: int) -> None:
        graph = Elimination((tail, head, fmpq(weight)) for tail, head, weight in arcs)
        self._start = start
        self._removals = []
        for node in graph.cheapest_first():
            if node != start:
                pivot = sum(graph.into[node].values(), fmpq())
                self._removals.append((node, pivot, *graph.remove(node, pivot)))
        self._weight = graph.into[start][0]

    def draw(self, random: Random) -> dict[int, int]:
        """The parent of each node on the path."""
        path: _Path = {self._start: (0, self._weight)}
        for node, pivot, tails, heads in reversed(self._removals):
            detours = set()
            for head in heads:
                if head in path and path[head][0] in tails:
                    parent, weight = path[head]
                    through = heads[head] * tails[parent] / pivot
                    if _happens(through / weight, random):
                        detours.add(head)
                    else:
                        path[head] = parent, weight - through
            if detours:
                first, parent = self._erase_loop(path, detours)
                path[first], path[node] = (node, heads[first]), (parent, tails[parent])
        return {node: parent for node, (parent, _) in path.items()}

    def _erase_loop(self, path: _Path, detours: set[int]) -> tuple[int, int]:
        """Cut out the path from the first detour to the last. Gives the nodes before and after the gap."""
        first = min(detours) if len(detours) == 1 else self._start
        while first not in detours:
            first = path[first][0]
        node = first
        while detours:
            detours.discard(node)
            node = path.pop(node)[0]
        return first, node


def _happens(chance: fmpq, random: Random) -> bool:
    return random.randrange(int(chance.q)) < int(chance.p)
