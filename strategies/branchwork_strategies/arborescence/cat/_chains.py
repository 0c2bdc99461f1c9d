"""Chain decomposition (Lemma 7), cut at once at every interesting node.

A node v is *plain* if its only edges are p → v → q in A and q → v → p in B. Plain nodes in a row form a
*run*, which is the inside of one of the paper's subchains; any other node is a run by itself. So a chain
node with a second outgoing edge in B is interesting, which the paper overlooks.

A run is an interval of the preorder, and Trim(Gᵢ) is the same graph for every i in it. That takes less than
plainness. If bᵢ comes from node i + 1 and no third edge enters i, then Gᵢ is Gᵢ₊₁ with node i hung below node
i + 1. The two differ only in the edges that leave i for later nodes, so they are the same if aᵢ₊₁ is the only one.
"""

from branchwork.meter import Meter
from branchwork_strategies.arborescence.shared._digraph import Digraph


class Chains:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self.run_count = self.child_count = 0
        self.run = self.start = self.child = self._outgoing = self._forward = meter.ints(0)

    def decompose(self, graph: Digraph) -> None:
        """Find the runs of an arranged graph, and the branches that share a child."""
        self._reserve(graph.node_count + 1)
        self._count_outgoing(graph)
        self.run_count, self.child_count, after_plain = 1, 1, False
        for node in range(1, graph.node_count):
            plain = self._is_plain(graph, node)
            if not (plain and after_plain):
                self.start[self.run_count] = node
                self.run_count += 1
            self.run[node], after_plain = self.run_count - 1, plain
            self.child[node] = self.child_count
            if not self._shares_child(graph, node):
                self.child_count += 1
        self.start[self.run_count] = graph.node_count

    def _reserve(self, nodes: int) -> None:
        if nodes > len(self.run):
            meter, room = self._meter, nodes + len(self.run) // 2
            meter.hold(-5 * len(self.run))
            self.run, self.start, self.child = meter.ints(room), meter.ints(room), meter.ints(room)
            self._outgoing, self._forward = meter.ints(room), meter.ints(room)

    def _count_outgoing(self, graph: Digraph) -> None:
        for node in range(graph.node_count):
            self._outgoing[node] = self._forward[node] = 0
        for node in range(1, graph.node_count):
            for edge in range(graph.first_in[node], graph.first_in[node + 1]):
                self._outgoing[graph.tail[edge]] += 1
                self._forward[graph.tail[edge]] += graph.tail[edge] < node
        self._meter.work += graph.edge_count

    def hangs_below_next(self, graph: Digraph, node: int) -> bool:
        a_edge = graph.first_in[node]
        return (
            graph.first_in[node + 1] == a_edge + 2
            and graph.tail[a_edge + 1] == node + 1
            and graph.tail[graph.first_in[node + 1]] == node
        )

    def _shares_child(self, graph: Digraph, node: int) -> bool:
        return self.hangs_below_next(graph, node) and self._forward[node] == 1

    def _is_plain(self, graph: Digraph, node: int) -> bool:
        before = graph.tail[graph.first_in[node]]
        return (
            self._shares_child(graph, node)
            and self._outgoing[node] == 2
            and before != 0
            and graph.tail[graph.first_in[before] + 1] == node
        )
