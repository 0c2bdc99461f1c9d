"""The states that one base case has met. It forgets them all for the next, and one when hashes collide.

State s has two *trees*: its first, 2s, and its last, 2s + 1. A tree is a linked list of edges, which shares
its tail with a tree of a later state and ends at 0 or 1.
"""

from branchwork import intrinsics
from branchwork.meter import Meter

_MIX_1, _MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9


class Memo:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._count = 0
        self._table = self._meter.carve(256)
        self._node, self._unrooted, self._path = self._meter.carve(64), meter.masks(64), meter.masks(64)
        self.edge, self.rest, self.position = self._meter.carve(128), self._meter.carve(128), meter.longs(128)

    def clear(self) -> None:
        self._count = 0

    def find(self, node: int, unrooted: int, path: int) -> int:
        """The state's number, or 0."""
        state = self._table[self._hash(node, unrooted, path)]
        matches = (
            self._unrooted[state] == unrooted and self._path[state] == path and self._node[state] == node
        )
        return state if matches and state <= self._count else 0

    def add(self, node: int, unrooted: int, path: int) -> int:
        self._count += 1
        state = self._count
        if state == len(self._node):
            self._grow()
        self._node[state], self._unrooted[state], self._path[state] = node, unrooted, path
        self._table[self._hash(node, unrooted, path)] = state
        return state

    def describe(self, tree: int, edge: int, rest: int, position: int) -> None:
        self.edge[tree], self.rest[tree], self.position[tree] = edge, rest, position

    def _hash(self, node: int, unrooted: int, path: int) -> int:
        mixed = intrinsics.wrap(
            (unrooted ^ unrooted >> 32) * _MIX_1 + ((path ^ path >> 32) * 64 + node) * _MIX_2
        )
        return mixed >> 40 & len(self._table) - 1

    def _grow(self) -> None:
        meter = self._meter
        self._table, self._node = meter.doubled(self._table), meter.doubled(self._node)
        self._unrooted, self._path = meter.doubled(self._unrooted), meter.doubled(self._path)
        self.edge, self.rest = meter.doubled(self.edge), meter.doubled(self.rest)
        self.position = meter.doubled(self.position)
