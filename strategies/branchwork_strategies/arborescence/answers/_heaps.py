"""Skew heaps of arcs (Sleator and Tarjan), one for each node at first, that can be merged and shifted.

A heap is named by its top arc, and -1 is the empty one. A key is kept relative to its parent's, so a shift
changes only the top. Keys are Python integers, so nothing is ever rounded.
"""

from array import array
from collections.abc import Sequence


class Heaps:
    def __init__(self, node_count: int, heads: Sequence[int], keys: Sequence[int]) -> None:
        """A sorted list is a heap, so the arcs are sorted once and ``reset`` compares nothing."""
        self._first_keys = list(keys)
        self._first_left = array("i", [-1]) * len(keys)
        self.first_top = array("i", [-1]) * node_count
        for arc in sorted(range(len(keys)), key=keys.__getitem__, reverse=True):
            self._put_on_top(arc, heads[arc])
        self._left = array("i", [-1]) * len(keys)
        self._right = array("i", [-1]) * len(keys)
        self.keys = self._first_keys

    def _put_on_top(self, arc: int, head: int) -> None:
        if not 0 <= head < len(self.first_top):
            raise IndexError(f"there is no node {head}")
        below = self.first_top[head]
        self._first_left[arc], self.first_top[head] = below, arc
        if below >= 0:
            self._first_keys[below] -= self._first_keys[arc]

    def reset(self) -> None:
        self.keys = self._first_keys.copy()
        for arc in range(len(self._left)):
            self._left[arc] = self._first_left[arc]
            self._right[arc] = -1

    def pop(self, top: int) -> int:
        """The heap without its top, with the other keys as they were."""
        rest = self.merge(self._left[top], self._right[top])
        if rest >= 0:
            self.keys[rest] += self.keys[top]
        return rest

    def lower(self, top: int, amount: int) -> None:
        if top >= 0:
            self.keys[top] -= amount

    def merge(self, first: int, second: int) -> int:
        if first < 0 or second < 0:
            return max(first, second)
        if self.keys[second] < self.keys[first]:
            first, second = second, first
        parent = first
        while second >= 0:
            self.keys[second] -= self.keys[parent]
            child = self._right[parent]
            if child < 0 or self.keys[second] < self.keys[child]:
                child, second = second, child
            self._right[parent] = self._left[parent]
            self._left[parent] = child
            parent = child
        return first
