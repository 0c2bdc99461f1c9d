"""Helpers that turn labels into numbers and attribute dictionaries into columns."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any


class Numbering:
    """Numbers labels in order of first appearance, without running a line of Python for each."""

    def __init__(self) -> None:
        self._numbers: defaultdict[Hashable, int] = defaultdict(count().__next__)

    def number(self, labels: Iterable[Hashable]) -> "array[int]":
        return array("i", map(self._numbers.__getitem__, labels))

    def labels(self) -> list[Hashable]:
        return list(self._numbers)


def columns(records: Sequence[Mapping[Any, Any]]) -> dict[str, Sequence[Any]]:
    """One column for each key that any record has."""
    names = dict.fromkeys(name for record in records for name in record)
    return {name: [record.get(name) for record in records] for name in names}
