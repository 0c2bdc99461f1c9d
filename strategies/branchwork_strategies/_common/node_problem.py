"""The base of problems whose elements are the nodes of a graph."""

from collections.abc import Hashable, Sequence

from attrs import frozen

from branchwork.graphs import GraphProblem
from branchwork_strategies._common.labels import print_differently


@frozen(eq=False)
class NodeProblem(GraphProblem):
    @property
    def elements(self) -> Sequence[Hashable]:
        """The labels of the graph's nodes."""
        return self.graph.nodes

    def has_distinct_labels(self) -> bool:
        return self.elements is self.graph.nodes and print_differently(self.graph.nodes)
