"""The edges that leave each node i of an arranged graph for later nodes, other than aᵢ₊₁."""

from branchwork.meter import Meter
from branchwork_strategies.arborescence.shared._digraph import Digraph


class ForwardEdges:
    """A linked list for each tail, which ends at 0: the first edge enters node 1, so it is in no list."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self.are_found = False
        self.first, self.next = self._meter.carve(2), self._meter.carve(2)

    def find(self, graph: Digraph) -> None:
        while len(self.first) < graph.node_count:
            self.first = self._meter.doubled(self.first)
        while len(self.next) < graph.edge_count:
            self.next = self._meter.doubled(self.next)
        for node in range(1, graph.node_count):
            self.first[node] = 0
            for edge in range(graph.first_in[node], graph.first_in[node + 1]):
                tail = graph.tail[edge]
                if 0 < tail < node and not (tail == node - 1 and edge == graph.first_in[node]):
                    self.next[edge], self.first[tail] = self.first[tail], edge
        self._meter.work += graph.edge_count
        self.are_found = True
