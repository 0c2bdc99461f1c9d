"""The base of problems whose elements are the edges of a graph."""

from collections import Counter
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any, ClassVar

from attrs import Converter, field, frozen

from branchwork import Problem, quote
from branchwork.graphs import Graph, as_graph


def _to_graph(source: Any, problem: Any) -> Graph:
    return as_graph(source, directed=False if problem.ignores_direction else None)


@frozen(eq=False)
class EdgeProblem(Problem):
    """Its elements are the caller's own edges. In text an edge is ``a->b`` or ``a--b``.

    Parallel edges get their ids as well: ``a->b#0`` and ``a->b#3``.
    """

    ignores_direction: ClassVar[bool] = False
    """If set, the graph is made undirected, and two mirrored entries of a matrix are one edge."""

    graph: Graph = field(converter=Converter(_to_graph, takes_self=True))  # type: ignore[misc]

    @property
    def elements(self) -> Sequence[Any]:
        return self.graph.edges

    @property
    def directed(self) -> bool:
        """Whether this problem heeds the direction of the edges."""
        return self.graph.directed is not False

    def label(self, element_id: int) -> str:
        return self._labels[element_id]

    def record(self, element_id: int) -> Any:
        graph = self.graph
        tail, head = graph.nodes[graph.tails[element_id]], graph.nodes[graph.heads[element_id]]
        return {"id": element_id, "tail": tail, "head": head}

    @cached_property
    def _labels(self) -> list[str]:
        names, graph = _node_names(self.graph.nodes), self.graph
        arrow = "->" if self.directed else "--"
        labels = [
            names[tail] + arrow + names[head] for tail, head in zip(graph.tails, graph.heads, strict=True)
        ]
        ends: Sequence[Hashable] = labels if self.directed else _unordered_ends(graph)
        if len(set(ends)) == len(ends):
            return labels
        copies = Counter(ends)
        return [f"{label}#{edge}" if copies[ends[edge]] > 1 else label for edge, label in enumerate(labels)]


def _unordered_ends(graph: Graph) -> list[int]:
    pairs = zip(graph.tails, graph.heads, strict=True)
    return [tail << 32 | head if tail < head else head << 32 | tail for tail, head in pairs]


def _node_names(nodes: Sequence[Hashable]) -> list[str]:
    """All different. Beside 1, the text is "1". Other nodes that print alike get @ and their numbers."""
    names = [quote(node) for node in nodes]
    if len(set(names)) == len(names):
        return names
    copies = Counter(names)
    names = [
        f'"{name}"' if copies[name] > 1 and isinstance(node, str) and node == name else name
        for node, name in zip(nodes, names, strict=True)
    ]
    copies = Counter(names)
    return [f"{name}@{number}" if copies[name] > 1 else name for number, name in enumerate(names)]
