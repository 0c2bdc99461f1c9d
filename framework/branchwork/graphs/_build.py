"""Helpers that turn labels into numbers and attribute dictionaries into columns."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from branchwork._errors import InputError


class Numbering:
    """Numbers labels in order of first appearance, without running a line of Python for each."""

    def __init__(self) -> None:
        self._numbers: defaultdict[Hashable, int] = defaultdict(count().__next__)

    def number(self, labels: Iterable[Hashable]) -> "array[int]":
        return array("i", map(self._numbers.__getitem__, labels))

    def labels(self) -> list[Hashable]:
        return list(self._numbers)


def number_ends(
    ends: Iterable[Hashable], nodes: Iterable[Hashable] = ()
) -> "tuple[list[Hashable], array[int], array[int]]":
    """The labels, tails and heads, from tail, head, tail, head... The `nodes` are numbered first."""
    numbering = Numbering()
    try:
        numbering.number(nodes)
        numbers = numbering.number(ends)
    except TypeError as error:
        raise InputError(f"nodes must be hashable labels: {error}") from None
    return numbering.labels(), numbers[::2], numbers[1::2]


def columns(records: Sequence[Mapping[Any, Any]]) -> dict[str, Sequence[Any]]:
    """One column for each key that any record has."""
    names = dict.fromkeys(name for record in records for name in record)
    return {name: [record.get(name) for record in records] for name in names}
