"""Edge tables in CSV or TSV, as spreadsheets and Gephi save them."""

from array import array
from collections.abc import Iterator, Sequence
from itertools import dropwhile, islice
from typing import Any

import attrs

from branchwork.graphs._build import Numbering
from branchwork.graphs._columns import named_columns
from branchwork.graphs._direction import mixed
from branchwork.graphs._formats._headers import read_header
from branchwork.graphs._formats._layout import Layout, find_layout
from branchwork.graphs._formats._shared import delimiter_option, header_option, option, ragged_option
from branchwork.graphs._formats._table import Row, Table
from branchwork.graphs._graph import Graph
from branchwork.graphs._lazy import Words
from branchwork.graphs._numbers import with_decimal_points
from branchwork.graphs._reader import Reader
from branchwork.graphs._source import Source

_GEPHI_TYPES = {"directed", "undirected"}


@attrs.frozen(kw_only=True)
class CsvTable(Reader):
    """One edge a row, with or without a header. Other columns become attributes."""

    name = "csv"
    extensions = (".csv", ".tsv")

    delimiter: str | None = delimiter_option()
    header: bool | None = header_option()
    ragged: bool = ragged_option()
    source_column: str | None = option("The column that edges leave: its name, or its number from 1.")
    target_column: str | None = option("The column that edges enter: its name, or its number from 1.")

    def read(self, source: Source) -> Graph:
        table = Table(source, self.delimiter)
        if not (sample := table.sample() or list(table.rows())):
            raise source.error("there are no rows in the file")
        tail, head = (
            None if name is None else str(name) for name in (self.source_column, self.target_column)
        )
        layout = find_layout(source, sample, self.header, (tail, head))
        graph = _graph(self._edge_rows(table, layout), layout, table.delimiter)
        return _with_gephi_types(read_header(source).apply(graph, source))

    def _edge_rows(self, table: Table, layout: Layout) -> Iterator[list[str]]:
        first, width = layout.top.line + layout.has_header, len(layout.names)
        for row in dropwhile(lambda row: row.line < first, table.rows()):
            cells = row.cells if len(row.cells) == width else self._fitted(table.source, row, layout.top)
            if not (cells[layout.tail] and cells[layout.head]):
                raise table.source.error(
                    f"the edge has no {'target' if cells[layout.tail] else 'source'}", row.line
                )
            yield cells

    def _fitted(self, source: Source, row: Row, top: Row) -> list[str]:
        width = len(top.cells)
        if row.width > width:
            advice = "quote cells that contain the delimiter, or give the right --delimiter"
        elif len(row.cells) < top.width and not self.ragged:
            advice = "if the file is not truncated, pass --ragged"
        else:
            return (row.cells + [""] * width)[:width]
        raise source.error(f"{len(row.cells)} cells, but line {top.line} has {width}; {advice}", row.line)


def _graph(rows: Iterator[list[str]], layout: Layout, delimiter: str) -> Graph:
    numbering, ends = Numbering(), array("i")
    extras = {place: Words() for place in range(len(layout.names)) if place not in (layout.tail, layout.head)}
    while batch := list(islice(rows, 512)):
        ends += numbering.number([end for cells in batch for end in (cells[layout.tail], cells[layout.head])])
        for place, column in extras.items():
            column.extend([cells[place] for cells in batch])
    filled: dict[int, Sequence[Any]] = {
        place: with_decimal_points(column, delimiter) if column.has(",") else column
        for place, column in extras.items()
        if any(column)
    }
    return Graph(numbering.labels(), ends[::2], ends[1::2], attributes=named_columns(layout.names, filled))


def _with_gephi_types(graph: Graph) -> Graph:
    """Gephi states the direction of each edge in a Type column, where an empty cell means directed."""
    for name, column in graph.attributes.items():
        if name.casefold() == "type" and {kind.casefold() for kind in set(column) if kind} <= _GEPHI_TYPES:
            return mixed(graph, [not kind or kind.casefold() == "directed" for kind in column])
    return graph
