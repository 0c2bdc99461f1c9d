"""The ``perfect-matchings`` problem."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from attrs import field, frozen

from branchwork import quote
from branchwork.graphs import Graph, as_graph
from branchwork_strategies._edge_problem import EdgeProblem
from branchwork_strategies.matching._bipartite import Bipartite, bipartite


def _to_undirected(source: Any) -> Graph:
    """Two mirrored entries of a matrix are one edge."""
    return as_graph(source, directed=False)


@frozen(eq=False)
class PerfectMatchings(EdgeProblem):
    """Sets of edges that meet every node of a bipartite graph once. Directions are ignored."""

    default_strategy = "alternating-cycles"

    graph: Graph = field(converter=_to_undirected)

    def __attrs_post_init__(self) -> None:
        self._sides  # noqa: B018 - an odd cycle is an error now, not at the first run

    @property
    def directed(self) -> bool:
        return False

    @cached_property
    def _sides(self) -> Bipartite:
        return bipartite(self.graph)

    def remarks(self) -> Iterator[str]:
        if self._sides.lopsided is not None:
            node, ours, theirs = self._sides.lopsided
            name = quote(self.graph.nodes[node])
            yield f"no perfect matchings: the component of {name} has sides of {ours:,} and {theirs:,} nodes"
