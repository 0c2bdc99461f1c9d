"""The ``connected-subgraphs`` problem."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from numbers import Integral
from typing import Any

from attrs import field, frozen

from branchwork import InputError, Problem
from branchwork.graphs import Graph, as_graph


def _to_graph(source: Any) -> Graph:
    return as_graph(source)


@frozen(eq=False)
class ConnectedSubgraphs(Problem):
    """The non-empty sets of nodes that induce a connected subgraph. Directions are ignored."""

    default_strategy = "avis-fukuda"

    graph: Graph = field(converter=_to_graph)
    max_size: int | None = field(default=None, metadata={"help": "The most nodes in a subgraph."})

    def __attrs_post_init__(self) -> None:
        size: object = self.max_size
        if size is not None and (isinstance(size, bool) or not isinstance(size, Integral) or int(size) < 0):
            raise InputError(f"max_size must be a whole number from 0 up, not {size!r}")

    @property
    def elements(self) -> Sequence[Hashable]:
        return self.graph.nodes

    @cached_property
    def _adjacent(self) -> list[set[int]]:
        adjacent: list[set[int]] = [set() for _ in self.graph.nodes]
        for tail, head in zip(self.graph.tails, self.graph.heads, strict=True):
            adjacent[tail].add(head)
            adjacent[head].add(tail)
        return adjacent
