"""The few operations that hot code needs from C. These are their Python twins; the C is in the .pxd.

Use them as ``intrinsics.name(...)``, with ``from branchwork import intrinsics`` in the .py file and
``from branchwork cimport intrinsics`` in its .pxd. The same line is then inline C when compiled.
"""

from array import array
from collections.abc import Sequence
from typing import Any

__all__ = [
    "added",
    "bit",
    "check_signals",
    "copy_bytes",
    "gather",
    "inverse",
    "pack",
    "removed",
    "reported",
    "trailing_zeros",
    "wrap",
]


def trailing_zeros(mask: int) -> int:
    """The position of the lowest bit of a non-zero 64-bit mask."""
    return (mask & -mask).bit_length() - 1


def bit(position: int) -> int:
    """The 64-bit mask with one bit set."""
    return 1 << position


def wrap(value: int) -> int:
    """The value modulo 2⁶⁴."""
    return value & (1 << 64) - 1


def copy_bytes(
    target: "bytearray | array[int]", at: int, source: "bytes | bytearray | array[int]", start: int, size: int
) -> None:
    """Copy between two byte buffers."""
    memoryview(target)[at : at + size] = memoryview(source)[start : start + size]


def check_signals() -> None:
    """Let Ctrl-C through. The interpreter does so by itself."""


def gather(items: list[Any], ids: Sequence[int], count: int) -> tuple[Any, ...]:
    """The items at the first ``count`` ids."""
    return tuple(items[index] for index in ids[:count])


def pack(removed: int, added: int) -> int:
    """The tape cell that removes one element, adds another and reports nothing."""
    return removed << 32 | added << 1


def inverse(cell: int) -> int:
    """The tape cell that undoes this one and reports nothing."""
    return pack(added(cell), removed(cell))


def removed(cell: int) -> int:
    """The id that a tape cell removes."""
    return cell >> 32


def added(cell: int) -> int:
    """The id that a tape cell adds."""
    return (cell & 0xFFFFFFFF) >> 1


def reported(cell: int) -> int:
    """1 if a solution is complete after this tape cell, else 0."""
    return cell & 1
