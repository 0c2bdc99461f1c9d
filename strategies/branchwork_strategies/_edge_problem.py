"""The base of problems whose elements are the edges of a graph."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from attrs import field, frozen

from branchwork import Problem, quote
from branchwork.graphs import Graph, as_graph


def _to_graph(source: Any) -> Graph:
    return as_graph(source)


@frozen(eq=False)
class EdgeProblem(Problem):
    """Its elements are the caller's own edges. In text an edge is ``a->b`` or ``a--b``.

    Edges that would look alike get their ids as well: ``a->b#0`` and ``a->b#3``.
    """

    graph: Graph = field(converter=_to_graph)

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
        names = [quote(node) for node in self.graph.nodes]
        arrow = "->" if self.directed else "--"
        labels = [
            names[tail] + arrow + names[head]
            for tail, head in zip(self.graph.tails, self.graph.heads, strict=True)
        ]
        copies = Counter(labels)
        return [f"{label}#{edge}" if copies[label] > 1 else label for edge, label in enumerate(labels)]
