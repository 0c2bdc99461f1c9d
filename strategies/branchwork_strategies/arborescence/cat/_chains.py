"""Chain decomposition (Lemma 7), cut at once at every interesting node.

A node v is *plain* if its only edges are p → v → q in A and q → v → p in B. Plain nodes in a row form a
*run*, which is the inside of one of the paper's subchains; any other node is a run by itself. A run is an
interval of the preorder, and Trim(Gᵢ) is the same graph for every i in it.

This counts as interesting a chain node with a second outgoing edge in B, which the paper overlooks.
"""

from branchwork.meter import Meter
from branchwork_strategies.arborescence._digraph import Digraph


class Chains:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self.run_count = 0
        self.run = self.start = self._outgoing = meter.ints(0)

    def decompose(self, graph: Digraph) -> None:
        """Find the runs of an arranged graph."""
        if graph.node_count >= len(self.run):
            self._meter.hold(-3 * len(self.run))
            room = graph.node_count + 1 + len(self.run) // 2
            self.run, self.start, self._outgoing = (
                self._meter.ints(room),
                self._meter.ints(room),
                self._meter.ints(room),
            )
        for node in range(graph.node_count):
            self._outgoing[node] = 0
        for edge in range(graph.edge_count):
            self._outgoing[graph.tail[edge]] += 1
        self.run_count, after_plain = 1, False
        for node in range(1, graph.node_count):
            plain = self._is_plain(graph, node)
            if not (plain and after_plain):
                self.start[self.run_count] = node
                self.run_count += 1
            self.run[node], after_plain = self.run_count - 1, plain
        self.start[self.run_count] = graph.node_count
        self._meter.work += graph.edge_count

    def _is_plain(self, graph: Digraph, node: int) -> bool:
        a_edge = graph.first_in[node]
        before, after = graph.tail[a_edge], graph.tail[a_edge + 1]
        return (
            graph.first_in[node + 1] - a_edge == 2
            and self._outgoing[node] == 2
            and after == node + 1
            and before != 0
            and graph.tail[graph.first_in[after]] == node
            and graph.tail[graph.first_in[before] + 1] == node
        )
