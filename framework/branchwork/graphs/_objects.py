"""Graphs from Python objects."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import attrs

from branchwork._errors import InputError
from branchwork.graphs._build import Numbering, columns
from branchwork.graphs._graph import Graph


def as_graph(obj: Any, *, nodes: Iterable[Hashable] = (), directed: bool | None = None) -> Graph:
    """Make a Graph of pairs or triples. `nodes` declares nodes that may have no edge."""
    if isinstance(obj, Graph):
        return obj if directed is None else attrs.evolve(obj, directed=directed)
    if isinstance(obj, str | bytes | os.PathLike):
        raise InputError(f"{obj!r} is not a graph; to read a file, use branchwork.graphs.read_graph")
    edges = list(obj)
    numbering = Numbering()
    numbering.number(nodes)
    ends = numbering.number([end for edge in edges for end in edge[:2]])
    return Graph(
        numbering.labels(), ends[::2], ends[1::2], directed=directed, edges=edges, attributes=_third(edges)
    )


def _third(edges: Sequence[Any]) -> dict[str, Sequence[Any]]:
    if set(map(len, edges)) <= {2}:
        return {}
    thirds = [edge[2] if len(edge) == 3 else {} for edge in edges]
    return columns([third if isinstance(third, Mapping) else {"weight": third} for third in thirds])
