"""Graphs from other libraries' objects. We import none of them: whoever holds such an object already has."""

import sys
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

from branchwork._errors import InputError
from branchwork.graphs._build import columns, number_ends
from branchwork.graphs._columns import chosen_ends, is_no_end, named_columns
from branchwork.graphs._direction import MatrixGraph
from branchwork.graphs._graph import Graph
from branchwork.graphs._limits import MAX_DECLARED_NODES


class KeyedEdges(list[tuple[Any, Any, Any]]):
    """The (tail, head, key) of a networkx multigraph, as opposed to triples that end in a weight."""


def from_library(obj: Any, source_column: Hashable, target_column: Hashable) -> Graph | None:
    if isinstance(obj, Graph):
        return obj
    if _is(obj, "pandas", "DataFrame"):
        return _from_pandas(obj, source_column, target_column)
    for module, name, convert in _CONVERTERS:
        if _is(obj, module, name):
            return convert(obj)
    return None


def has_keys(edges: Any) -> bool:
    """Whether this is a networkx view whose third items are a multigraph's keys."""
    views = "networkx.classes.reportviews"
    return _is(edges, views, "OutMultiEdgeView") or (_is(edges, views, "OutMultiEdgeDataView") and edges.keys)


def _is(obj: Any, module: str, name: str) -> bool:
    return isinstance(obj, getattr(sys.modules.get(module), name, ()))


def _from_networkx(graph: Any) -> Graph:
    multi = graph.is_multigraph()
    rows = list(graph.edges(keys=True, data=True) if multi else graph.edges(data=True))
    numbers = {node: number for number, node in enumerate(graph)}
    return Graph(
        list(numbers),
        [numbers[row[0]] for row in rows],
        [numbers[row[1]] for row in rows],
        directed=graph.is_directed(),
        edges=(KeyedEdges if multi else list)(row[:-1] for row in rows),
        attributes=columns([row[-1] for row in rows]),
        node_attributes=columns(list(graph.nodes.values())),
    )


def _from_igraph(graph: Any) -> Graph:
    ends, node_attributes = graph.get_edgelist(), {name: graph.vs[name] for name in graph.vs.attributes()}
    return Graph(
        _distinct(node_attributes.get("name")) or range(graph.vcount()),
        [tail for tail, _ in ends],
        [head for _, head in ends],
        directed=graph.is_directed(),
        attributes={name: graph.es[name] for name in graph.es.attributes()},
        node_attributes=node_attributes,
    )


def _from_rustworkx(graph: Any) -> Graph:
    numbers = {index: number for number, index in enumerate(graph.node_indices())}  # Removals leave gaps.
    rows = graph.weighted_edge_list()
    return Graph(
        _distinct(graph.nodes()) or list(numbers),
        [numbers[row[0]] for row in rows],
        [numbers[row[1]] for row in rows],
        directed=_is(graph, "rustworkx", "PyDiGraph"),
        attributes=columns([_payload(row[2], "weight") for row in rows]),
        node_attributes=columns([node if isinstance(node, Mapping) else {} for node in graph.nodes()]),
    )


def _payload(value: Any, name: str) -> Mapping[str, Any]:
    return value if isinstance(value, Mapping) else {} if value is None else {name: value}


def _distinct(labels: Sequence[Any] | None) -> Sequence[Hashable] | None:
    with suppress(TypeError):
        if labels and len(set(labels) - {None}) == len(labels):
            return labels
    return None


def _from_dense(matrix: Any, labels: Sequence[Hashable] | None = None) -> Graph:
    import numpy as np

    _check_square(matrix)
    entries = np.asarray(np.ma.filled(matrix, 0))
    if entries.dtype.kind not in "biufcO":
        raise InputError(
            f"a matrix must hold numbers, not {entries.dtype}; for rows of edges, pass array.tolist()"
        )
    tails, heads = entries.nonzero()
    return _from_entries(labels or range(len(entries)), tails, heads, entries[tails, heads])


def _from_sparse(matrix: Any) -> Graph:
    _check_square(matrix)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    return _from_entries(range(matrix.shape[0]), entries.row, entries.col, entries.data)


def _check_square(matrix: Any) -> None:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(
            f"a matrix must be square, not {matrix.shape}; for rows of edges, pass array.tolist()"
        )
    if matrix.shape[0] > MAX_DECLARED_NODES:
        raise InputError(f"the matrix has {matrix.shape[0]:,} rows; the limit is {MAX_DECLARED_NODES:,}")


def _from_entries(labels: Sequence[Hashable], tails: Any, heads: Any, weights: Any) -> Graph:
    graph = MatrixGraph(labels, tails.tolist(), heads.tolist(), attributes={"weight": weights.tolist()})
    for edge in ((weights != weights) & (tails != heads)).nonzero()[0]:
        raise InputError(f"entry {graph.edges[edge]} of the matrix is NaN; use 0 for no edge")
    return graph


def _from_pandas(table: Any, source: Hashable, target: Hashable) -> Graph:
    names = [str(name) for name in table.columns]
    if source is None and target is None and _is_matrix(table):
        return _from_dense(table[list(table.index)].to_numpy(), table.index.tolist())
    ends = chosen_ends(names, *(None if name is None else str(name) for name in (source, target)))
    if ends is None and (len(names) not in (2, 3) or any(map(is_no_end, names[:2]))):
        raise InputError(f"which of {names} are the ends? Pass source_column and target_column to as_graph")
    cells = {place: _cells(table.iloc[:, place]) for place in range(len(names))}
    pairs = list(zip(*map(cells.pop, ends or (0, 1)), strict=True))
    for row, pair in zip(table.index, pairs, strict=True):
        if None in pair:
            raise InputError(f"row {row!r} of the table lacks a source or a target")
    labels, tails, heads = number_ends(chain.from_iterable(pairs))
    names = ["0", "1", "weight"] if names == ["0", "1", "2"] else names
    return Graph(labels, tails, heads, attributes=named_columns(names, cells))


def _is_matrix(table: Any) -> bool:
    size = len(table)
    if size != len(table.columns) or set(table.index) != set(table.columns):
        return False
    if size not in (2, 3) or list(table.columns) != list(range(size)):
        return True
    if any(kind.kind not in "biuf" for kind in table.dtypes):
        return False
    raise InputError("this table could be a matrix or edges; pass table.to_numpy(), or name its columns")


def _cells(column: Any) -> list[Any]:
    return [None if missing else cell for cell, missing in zip(column.tolist(), column.isna(), strict=True)]


_CONVERTERS: Sequence[tuple[str, str, Callable[[Any], Graph]]] = (
    ("networkx", "Graph", _from_networkx),
    ("igraph", "Graph", _from_igraph),
    ("rustworkx", "PyGraph", _from_rustworkx),
    ("rustworkx", "PyDiGraph", _from_rustworkx),
    ("numpy", "ndarray", _from_dense),
    ("scipy.sparse", "sparray", _from_sparse),
    ("scipy.sparse", "spmatrix", _from_sparse),
)
