"""Which nodes a root reaches, and which nodes could be the root."""

from array import array
from collections.abc import Sequence

from branchwork_strategies.arborescence import _digraph


def unreachable(
    node_count: int, tails: Sequence[int], heads: Sequence[int], roots: Sequence[int]
) -> list[int]:
    explorer = _Explorer(node_count, tails, heads)
    for root in roots:
        explorer.explore(root)
    return explorer.nodes(False)


def possible_roots(node_count: int, tails: Sequence[int], heads: Sequence[int]) -> list[int]:
    """The nodes that reach every node."""
    explorer = _Explorer(node_count, tails, heads)
    last = 0
    for node in range(len(explorer.seen)):
        if not explorer.seen[node]:
            explorer.explore(node)
            last = node
    # Nothing explored earlier reaches `last`, so if any node reaches all, `last` does.
    if unreachable(node_count, tails, heads, [last]):
        return []
    backwards = _Explorer(node_count, heads, tails)
    backwards.explore(last)
    return backwards.nodes(True)


class _Explorer:
    def __init__(self, node_count: int, tails: Sequence[int], heads: Sequence[int]) -> None:
        self._heads = array("i", heads)
        self._next_out = array("i", tails)
        _digraph.check_arcs(self._next_out, self._heads, node_count)
        self._first_out = array("i", [-1]) * node_count
        self._stack = array("i", [0]) * node_count
        self.seen = bytearray(node_count)
        for arc in range(len(self._heads)):
            tail = self._next_out[arc]
            self._next_out[arc] = self._first_out[tail]
            self._first_out[tail] = arc

    def explore(self, start: int) -> None:
        if not 0 <= start < len(self.seen):
            raise IndexError(f"there is no node {start}")
        self._stack[0], height = start, 1
        self.seen[start] = True
        while height:
            height -= 1
            arc = self._first_out[self._stack[height]]
            while arc >= 0:
                head = self._heads[arc]
                if not self.seen[head]:
                    self.seen[head] = True
                    self._stack[height] = head
                    height += 1
                arc = self._next_out[arc]

    def nodes(self, seen: bool) -> list[int]:
        return [node for node in range(len(self.seen)) if self.seen[node] == seen]
