"""The states that one base case has met. It forgets them all for the next, and one when hashes collide.

State s has two *ends*: its first tree, 2s, and its last, 2s + 1.
"""

from branchwork import intrinsics
from branchwork.meter import Meter

_MIX_1, _MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9

_FEWEST_SLOTS, _SLOTS_PER_STATE = 256, 4


class Memo:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._count, self._slots = 0, _FEWEST_SLOTS
        self._table = self._meter.carve(_FEWEST_SLOTS)
        self._keys, self.tree = meter.masks(128), meter.masks(128)
        self.source, self.target = meter.longs(128), meter.longs(128)

    def clear(self) -> None:
        self._count = 0
        self._use_slots(_FEWEST_SLOTS)

    def find(self, level: int, state: int) -> int:
        """The state's first end, or 0."""
        end = self._table[self._hash(level, state)]
        differences = self._keys[end] ^ level | self._keys[end + 1] ^ state
        return 0 if differences else end

    def add(self, level: int, state: int) -> int:
        """Gives the new state's first end."""
        self._count += 1
        end = 2 * self._count
        if end == len(self._keys):
            self._grow()
        if _SLOTS_PER_STATE * self._count > self._slots:
            self._use_slots(4 * self._slots)
        self._keys[end], self._keys[end + 1] = level, state
        self._table[self._hash(level, state)] = end
        return end

    def _hash(self, level: int, state: int) -> int:
        mixed = intrinsics.wrap(level * _MIX_1 + (state ^ state >> 32) * _MIX_2)
        return mixed >> 40 & self._slots - 1

    def _grow(self) -> None:
        meter = self._meter
        self._keys, self.tree = meter.doubled(self._keys), meter.doubled(self.tree)
        self.source, self.target = meter.doubled(self.source), meter.doubled(self.target)

    def _use_slots(self, slots: int) -> None:
        """Each base case starts with a small table, which the tape does not push out of the processor's cache."""
        while len(self._table) < slots:
            self._table = self._meter.doubled(self._table)
        self._slots = slots
        for slot in range(slots):
            self._table[slot] = 0
        for end in range(2, 2 * self._count, 2):
            self._table[self._hash(self._keys[end], self._keys[end + 1])] = end
