"""The ends of the edges of a text file, numbered as they arrive."""

import re
from array import array
from collections.abc import Hashable, Sequence
from typing import Any

from branchwork.graphs._build import Numbering
from branchwork.graphs._graph import Graph

WORTH_NUMPY = 2**21
"""The characters of text from which the import of NumPy pays for itself."""


class Ends:
    """Takes labels in the order tail, head, tail, head...

    Large files mostly number their nodes, and a dictionary of labels would spend the time on cache misses.
    So while all labels are plain numerals we keep their values, and renumber them with NumPy at the end.
    """

    def __init__(self, text_length: int) -> None:
        self._numbering = Numbering()
        self._numbers = array("i")
        self._holding_values = text_length >= WORTH_NUMPY

    def __len__(self) -> int:
        """The number of edges."""
        return len(self._numbers) // 2

    def extend(self, labels: Sequence[str]) -> None:
        if self._holding_values and labels:
            if (values := _plain_numerals(labels)) is not None:
                self._numbers.frombytes(values)
                return
            self._holding_values = False
            self._numbers = self._numbering.number(map(str, self._numbers))
        self._numbers += self._numbering.number(labels)

    def graph(self, attributes: dict[str, Sequence[Any]]) -> Graph:
        labels, numbers = self._numbering.labels(), self._numbers
        if self._holding_values and numbers:
            labels, numbers = _renumbered(numbers)
        return Graph(labels, numbers[::2], numbers[1::2], attributes=attributes)


def _plain_numerals(labels: Sequence[str]) -> bytes | None:
    """Their values as C ints, if those would give the same labels back."""
    import numpy as np

    text = " ".join(labels).encode()
    if text.translate(None, b"0123456789") != b" " * (len(labels) - 1) or re.search(rb" 0\d", b" " + text):
        return None
    values = np.fromstring(text, np.int64, sep=" ")  # which saturates
    return values.astype(np.intc).tobytes() if values.max() < 2**31 else None


def _renumbered(values: "array[int]") -> "tuple[list[Hashable], array[int]]":
    """The labels in order of first appearance, and each value's position among them."""
    import numpy as np

    slots, distinct = np.asarray(values), None
    if slots.max() > 2 * len(slots):  # too sparse to index a table
        distinct, slots = np.unique(slots, return_inverse=True)
    first = np.full(int(slots.max()) + 1, len(slots), np.intc)
    np.minimum.at(first, slots, np.arange(len(slots), dtype=np.intc))
    order = slots[np.sort(first[first < len(slots)])]
    first[order] = np.arange(len(order))  # reused, now for each slot's number
    labels = order if distinct is None else distinct[order]
    return list(map(str, labels.tolist())), array("i", first[slots].tobytes())
