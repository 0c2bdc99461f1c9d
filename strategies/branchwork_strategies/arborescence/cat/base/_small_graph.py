"""A digraph of at most 63 nodes, a bit each, in which one node may stand for a whole chain.

A chain of L members between two nodes p and q has L + 1 states, and its node has an edge for each. In the
first, all its members hang from q, and the tail is q; in the last they hang from p. The k-th edge between
is an *inner cut*: k members hang from p and the rest from q, so nothing can hang from the chain.
"""

from branchwork import intrinsics
from branchwork.meter import Meter

_ROOT = 63


class SmallGraph:
    """Filled like a ``Digraph``, but nodes count from 0 and the root is ``root``."""

    def __init__(self, meter: Meter, nodes: int) -> None:
        self._meter = meter
        self.root = _ROOT
        self.node_count = self.edge_count = 0
        room = min(nodes, _ROOT) + 1
        self.first_in = self._meter.carve(room)
        self.length = self._meter.carve(room)
        self.tails = meter.masks(room)
        self.head, self.tail = self._meter.carve(32), self._meter.carve(32)
        self.arc, self.back_arc = self._meter.carve(32), self._meter.carve(32)
        self._flow = meter.reals(room * room)

    def reset(self) -> None:
        self.node_count = self.edge_count = 0

    def add_edge(self, tail: int, arc: int, back_arc: int) -> None:
        edge, meter = self.edge_count, self._meter
        if edge == len(self.tail):
            self.head, self.tail = meter.doubled(self.head), meter.doubled(self.tail)
            self.arc, self.back_arc = meter.doubled(self.arc), meter.doubled(self.back_arc)
        self.head[edge], self.tail[edge], self.arc[edge], self.back_arc[edge] = (
            self.node_count,
            tail,
            arc,
            back_arc,
        )
        self.edge_count += 1

    def add_node(self, length: int) -> None:
        node, edge = self.node_count, self.first_in[self.node_count]
        self.length[node], self.tails[node] = length, 0
        self._meter.work += self.edge_count - edge
        while edge < self.edge_count:
            self.tails[node] |= intrinsics.bit(self.tail[edge])
            edge += length
        self.node_count += 1
        self.first_in[self.node_count] = self.edge_count

    def has_at_most(self, trees: float) -> bool:
        """Try the product of the in-degrees, and failing that, the matrix-tree theorem."""
        product = 1.0
        for node in range(self.node_count):
            product *= self.first_in[node + 1] - self.first_in[node]
        if product <= trees:
            return True
        self._weigh_edges()
        return self._eliminate() <= trees

    def _weigh_edges(self) -> None:
        """Node v is row and column v + 1. A chain weighs L + 1 as a leaf, and 1 when a path runs through it."""
        side = self.node_count + 1
        for entry in range(side * side):
            self._flow[entry] = 0
        for node in range(self.node_count):
            edge = self.first_in[node]
            while edge < self.first_in[node + 1]:
                tail = self.tail[edge]
                column = 0 if tail == _ROOT else tail + 1
                divisor = 2 if tail == _ROOT else self.length[tail] + 1
                self._flow[(node + 1) * side + column] += (self.length[node] + 1.0) / divisor
                edge += self.length[node]
        self._meter.work += side * side

    def _eliminate(self) -> float:
        """The determinant, in a form that never subtracts, so that rounding stays negligible."""
        side, count = self.node_count + 1, 1.0
        for node in range(side - 1, 0, -1):
            inflow = 0.0
            for tail in range(node):
                inflow += self._flow[node * side + tail]
            count *= inflow
            for head in range(1, node):
                if self._flow[head * side + node]:
                    share = self._flow[head * side + node] / inflow
                    for tail in range(node):
                        self._flow[head * side + tail] += share * self._flow[node * side + tail]
        return count
