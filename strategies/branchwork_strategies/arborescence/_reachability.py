"""Which nodes a root reaches, and which nodes could be the root."""

from array import array
from collections.abc import Iterable, Sequence

from branchwork_strategies.arborescence import _digraph


def unreachable(
    node_count: int, tails: Sequence[int], heads: Sequence[int], roots: Sequence[int]
) -> list[int]:
    explorer = _Explorer(node_count, tails, heads)
    explorer.cover(roots)
    return explorer.nodes(False)


def possible_roots(node_count: int, tails: Sequence[int], heads: Sequence[int]) -> list[int]:
    """The nodes that reach every node."""
    tops = sources(node_count, tails, heads)
    if len(tops) > 1:
        return []
    backwards = _Explorer(node_count, heads, tails)
    backwards.cover(tops)
    return backwards.nodes(True)


def sources(node_count: int, tails: Sequence[int], heads: Sequence[int]) -> list[int]:
    """One node of each strongly connected component that no arc enters."""
    starts = _Explorer(node_count, tails, heads).cover(range(node_count))
    # No start reaches a later one, so a start that no later one reaches either is a source.
    return sorted(_Explorer(node_count, tails, heads).cover(reversed(starts)))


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

    def cover(self, candidates: Iterable[int]) -> list[int]:
        """Explore from each candidate that is not yet seen, and give those."""
        starts = []
        for start in candidates:
            if not 0 <= start < len(self.seen):
                raise IndexError(f"there is no node {start}")
            if not self.seen[start]:
                self._explore(start)
                starts.append(start)
        return starts

    def _explore(self, start: int) -> None:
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
