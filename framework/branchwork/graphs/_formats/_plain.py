"""Tell apart the formats that bear no mark: edge lists, edge tables and matrices.

The rule throughout: read a file in the one way that makes sense, and where two ways do, ask.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

from branchwork.graphs._formats._grid import Grid, readings, trimmed
from branchwork.graphs._formats._headers import read_header
from branchwork.graphs._formats._layout import known_header, names_reappear
from branchwork.graphs._formats._lookalikes import refuse_lookalikes
from branchwork.graphs._formats._table import SPACES, Row, Table
from branchwork.graphs._numbers import is_count, is_number, is_zero
from branchwork.graphs._source import Source


def plain_format(source: Source, spreadsheet: bool, options: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """The reader's name, and its options. `spreadsheet` is what the extension says."""
    source.text  # noqa: B018 - a binary file is refused as such, before it is taken for a bad table
    table = Table(source, options.get("delimiter"))
    if "matrix_labels" in options:
        return "matrix", dict(options)
    if "source_column" in options or "target_column" in options:
        return "csv", dict(options)
    if not spreadsheet and "delimiter" not in options and _separated_by_spaces(table):
        table = Table(source, SPACES)
    name = _shape(table, options)
    if name == "edgelist":
        return name, {key: value for key, value in options.items() if key != "delimiter"}
    return name, {**options, "delimiter": table.delimiter}


def _separated_by_spaces(table: Table) -> bool:
    """Whether the likeliest delimiter is really part of the labels, as in `(0,1) (0,2)`, or just a space."""
    cells, words = table.sample(), Table(table.source, SPACES).sample()
    if table.delimiter == SPACES or not words:
        return True
    if table.delimiter == "\t":
        return _tabs_are_spaces(table.source, cells, words)
    if known_header(cells) or any(len(row.cells) < 2 for row in words):
        return False
    if any(table.delimiter in (word[:1], word[-1:]) for row in words for word in row.cells):
        return False
    if any(row.filled < 2 for row in cells) or all(
        _delimiter_in_words(row, table.delimiter) for row in words
    ):
        return True
    if len({len(row.cells) for row in words}) > 1:
        return False
    cause = f"cells could be separated by {table.delimiter!r} or by spaces; say which with --delimiter"
    raise table.source.error(cause, words[0].line)


def _tabs_are_spaces(source: Source, cells: Sequence[Row], words: Sequence[Row]) -> bool:
    if [row.cells for row in cells] == [row.cells for row in words]:
        return True
    if known_header(cells):
        return False
    if all(len(row.cells) == 2 and row.cells[0].count(" ") == 1 and is_number(row.cells[1]) for row in cells):
        cause = (
            "the space could be part of a label or separate two; pass --delimiter tab or --delimiter space"
        )
        raise source.error(cause, words[0].line)
    commented = any(re.search(r"(^|\s)[#%]", cell) for row in cells for cell in row.cells)
    if len({len(row.cells) for row in words}) == 1 and len(words[0].cells) > 1:
        return commented or len({len(row.cells) for row in cells}) > 1 or "" in cells[0].cells
    return any(row.filled < 2 for row in cells[1:])


def _delimiter_in_words(row: Row, delimiter: str) -> bool:
    return row.cells[0].count(delimiter) == row.cells[1].count(delimiter)


def _shape(table: Table, options: Mapping[str, Any]) -> str:
    source, sample, spaced = table.source, table.sample(), table.delimiter == SPACES
    edges = "edgelist" if spaced else "csv"
    header = read_header(source)
    if not sample or (header.edges is not None or header.konect):
        return edges
    names = known_header(sample) if options.get("header") is not False else None
    if "header" in options:
        return "csv" if names else edges
    grids = _grids(table, sample)
    if names and not any(grid.kind == "both" for grid in grids):
        return edges if spaced and _is_edge_after_all(names, sample) else "csv"
    if grids and _is_matrix(source, grids[0], spaced):
        return "matrix"
    refuse_lookalikes(table, sample)
    return edges


def _is_edge_after_all(names: Row, sample: Sequence[Row]) -> bool:
    """Edge lists seldom have a header, so `u v` is one only above numbers."""
    letters = len(names.cells[0]) == 1 and not all(map(is_number, sample[-1].cells[:2]))
    return letters or len(sample) == 1 or names_reappear(names, sample)


def _grids(table: Table, sample: Sequence[Row]) -> list[Grid]:
    """A matrix has about as many rows as columns, so we need look no further than that."""
    titles = next((place for place, row in enumerate(sample) if row.filled > 1), 0)
    width = max(len(row.cells) for row in sample)
    if len(sample) > titles + width + 1:
        return []
    return readings(trimmed(list(islice(table.rows(), titles, titles + width + 2))), None)


def _is_matrix(source: Source, grid: Grid, spaced: bool) -> bool:
    if grid.marked:  # but `r a b`, `a b x`, `b a y` are three edges with names
        return len(grid.body) > 2 or (len(grid.body) == 2 and (grid.numeric or not spaced))
    width = len(grid.body) + (grid.left is not None)
    if not grid.numeric:
        return width > 3 and grid.left is None and all(any(map(is_zero, row.cells)) for row in grid.body)
    ends = [cell for row in grid.body for cell in row.cells[: 2 - (grid.left is not None)]]
    if width > 3 or (not all(map(is_count, ends)) and not (spaced and _could_be_labels(ends))):
        return len(grid.body) > 1
    # Now it is two or three columns, of which the first two would do as nodes.
    adjacency = grid.entries <= {"0", "1"} or all(is_zero(row.cells[at]) for at, row in enumerate(grid.body))
    worded = bool(grid.top) and not any(map(is_number, grid.labels))
    if len(grid.body) < 2 or (spaced and not (adjacency and width == 3)):
        return False
    if worded and adjacency:
        return True
    if grid.kind in ("none", "both") or adjacency or worded:
        edges = "edgelist" if spaced else "csv"
        cause = (
            f"this could be a matrix or a list of edges; pass --input-format matrix or --input-format {edges}"
        )
        raise source.error(cause, grid.line)
    return False


def _could_be_labels(cells: Sequence[str]) -> bool:
    """Nodes may be called -1 or 1.2, but a matrix that small has a zero or a fraction of one."""
    return not any(re.match(r"[-+]?[0.]", cell) for cell in cells)
