"""The states that one base case has met. It forgets them all for the next, and may forget one early."""

from branchwork import intrinsics
from branchwork.meter import Meter

_MIX_1, _MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9


class Memo:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._count = 0
        self._table = meter.ints(256)
        self.node = meter.ints(64)
        self._unrooted, self._path = meter.masks(64), meter.masks(64)
        self.first_element, self.first_step = meter.ints(64), meter.ints(64)
        self.last_element, self.last_step = meter.ints(64), meter.ints(64)
        self.start, self.end = meter.longs(64), meter.longs(64)

    def clear(self) -> None:
        self._count = 0

    def find(self, node: int, unrooted: int, path: int) -> int:
        """The state's number, or 0."""
        state = self._table[self._hash(node, unrooted, path)]
        matches = self._unrooted[state] == unrooted and self._path[state] == path and self.node[state] == node
        return state if matches and state <= self._count else 0

    def add(self, node: int, unrooted: int, path: int) -> int:
        self._count += 1
        state = self._count
        if state == len(self.node):
            self._grow()
        self.node[state], self._unrooted[state], self._path[state] = node, unrooted, path
        self._table[self._hash(node, unrooted, path)] = state
        return state

    def describe(
        self,
        state: int,
        first_element: int,
        first_step: int,
        last_element: int,
        last_step: int,
        start: int,
        end: int,
    ) -> None:
        self.first_element[state], self.first_step[state] = first_element, first_step
        self.last_element[state], self.last_step[state] = last_element, last_step
        self.start[state], self.end[state] = start, end

    def _hash(self, node: int, unrooted: int, path: int) -> int:
        mixed = intrinsics.wrap(
            (unrooted ^ unrooted >> 32) * _MIX_1 + ((path ^ path >> 32) * 64 + node) * _MIX_2
        )
        return mixed >> 40 & len(self._table) - 1

    def _grow(self) -> None:
        meter = self._meter
        self._table = meter.doubled(self._table)
        self.node = meter.doubled(self.node)
        self._unrooted, self._path = meter.doubled(self._unrooted), meter.doubled(self._path)
        self.first_element, self.first_step = (
            meter.doubled(self.first_element),
            meter.doubled(self.first_step),
        )
        self.last_element, self.last_step = meter.doubled(self.last_element), meter.doubled(self.last_step)
        self.start, self.end = meter.doubled(self.start), meter.doubled(self.end)
