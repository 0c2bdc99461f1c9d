"""The tree problems."""

from array import array
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property

from attrs import field, frozen

from branchwork import InputError
from branchwork.graphs import Graph
from branchwork_strategies._edge_problem import EdgeProblem
from branchwork_strategies.arborescence._reachability import possible_roots, unreachable
from branchwork_strategies.arborescence._rooted import RootedDigraph, TreeProblem


@frozen(eq=False)
class Arborescences(EdgeProblem, TreeProblem):
    """Directed spanning trees: each node but the root has one incoming edge, and the root reaches all."""

    root: Hashable = field(
        default=None, metadata={"help": "The root; needed unless only one node can be it."}
    )

    def __attrs_post_init__(self) -> None:
        self._root  # noqa: B018 - an unknown or ambiguous root is an error now, not at the first run

    @cached_property
    def _root(self) -> int:
        graph = self.graph
        if self.root is not None:
            return graph.node(self.root)
        if graph.directed is False:
            return 0
        roots = possible_roots(len(graph.nodes), graph.tails, graph.heads)
        if len(roots) > 1:
            raise InputError(f"choose a root; these nodes can be it: {_some(graph, roots)}")
        return roots[0] if roots else 0

    @cached_property
    def digraph(self) -> RootedDigraph:
        return _rooted(self.graph, self._root, both_ways=self.graph.directed is False)

    def remarks(self) -> Iterator[str]:
        graph, digraph = self.graph, self.digraph
        lost = unreachable(digraph.node_count, digraph.tails, digraph.heads, [0])
        if lost:
            lost = [self._root if node == 0 else 0 if node == self._root else node for node in lost]
            yield f"no trees: {graph.nodes[self._root]} does not reach {_some(graph, lost)}"
        elif self.root is None:
            yield f"the root is {graph.nodes[self._root]}, the only node that reaches all others"


@frozen(eq=False)
class SpanningTrees(EdgeProblem, TreeProblem):
    """Spanning trees of a graph whose edges have no direction."""

    @property
    def directed(self) -> bool:
        return False

    @cached_property
    def digraph(self) -> RootedDigraph:
        return _rooted(self.graph, 0, both_ways=True)


def _rooted(graph: Graph, root: int, both_ways: bool) -> RootedDigraph:
    number = list(range(len(graph.nodes)))
    number[0], number[root] = root, 0
    tails, heads = (array("i", map(number.__getitem__, ends)) for ends in (graph.tails, graph.heads))
    ids = array("i", range(len(tails)))
    if both_ways:
        return RootedDigraph(len(number), tails + heads, heads + tails, ids + ids)
    return RootedDigraph(len(number), tails, heads, ids)


def _some(graph: Graph, nodes: Sequence[int]) -> str:
    more = f" and {len(nodes) - 5:,} more" if len(nodes) > 5 else ""
    return ", ".join(str(graph.nodes[node]) for node in nodes[:5]) + more
