"""Which columns of a table hold the ends of the edges. Shared by CSV files and pandas tables."""

import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from branchwork._errors import InputError
from branchwork.graphs._numbers import is_count

# Best first: a Gephi table can have Source and Target as well as Start and End.
_NAMES = (
    ("source", "target"),
    *product(("source", "src", "from", "origin"), ("target", "to", "dst", "dest", "destination", "tgt")),
    ("tail", "head"),
    ("parent", "child"),
    ("fbus", "tbus"),
    ("sender", "receiver"),
    ("predecessor", "successor"),
    *((f"{stem}1", f"{stem}2") for stem in ("node", "vertex", "id", "bus")),
    ("nodea", "nodeb"),
    ("start", "end"),
    ("u", "v"),
    ("i", "j"),
)
_OTHER_NAMES = {"id", "index", "edge", "#", "weight", "cost", "value", "label", "type"}


def is_no_end(name: str) -> bool:
    """Whether a column of this name usually holds something other than an end."""
    return name.casefold() in _OTHER_NAMES


def usual_ends(header: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the tail and head columns, if they bear names in common use."""
    names = [re.sub(r"[\W_]+", "", name.casefold()) for name in header]
    stems = [re.sub(r"(?<=.)(node|vertex|bus|state)?(id|name)?$", "", name, count=1) for name in names]
    for spellings, (tail, head) in product((names, stems), _NAMES):
        if tail in spellings and head in spellings:
            return spellings.index(tail), spellings.index(head)
    return None


def find_column(header: Sequence[str], wanted: str) -> int:
    """The position of the column with this name or, failing that, this number from 1."""
    for spelling in (str, str.casefold):
        found = [place for place, name in enumerate(header) if spelling(name) == spelling(wanted)]
        if len(found) > 1:
            raise InputError(f"{len(found)} columns are named {wanted!r}; choose one by its number")
        if found:
            return found[0]
    if is_count(wanted) and 1 <= int(wanted) <= len(header):
        return int(wanted) - 1
    raise InputError(f"there is no column {wanted!r}; the columns are {', '.join(map(repr, header))}")


def chosen_ends(header: Sequence[str], source: str | None, target: str | None) -> tuple[int, int] | None:
    """The columns that the user named, else the usual ones."""
    usual = usual_ends(header)
    if source is None and target is None:
        return usual and (find_column(header, header[usual[0]]), find_column(header, header[usual[1]]))
    tail, head = usual or (0, 1)
    tail = tail if source is None else find_column(header, source)
    head = head if target is None else find_column(header, target)
    if tail == head:
        raise InputError(f"column {header[tail]!r} cannot be both the source and the target; name both")
    return tail, head


def named_columns(names: Sequence[str], columns: Mapping[int, Sequence[Any]]) -> dict[str, Sequence[Any]]:
    """Attributes under their columns' names. "Weight" is also "weight", where users of weights look."""
    attributes: dict[str, Sequence[Any]] = {}
    for place, column in columns.items():
        name = names[place]
        attributes[name if name and name not in attributes else f"column{place + 1}"] = column
    for name in [name for name in attributes if name.casefold() == "weight"]:
        attributes.setdefault("weight", attributes[name])
    return attributes
