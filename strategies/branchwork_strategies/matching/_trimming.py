"""An unmatched edge is in some perfect matching iff it lies on a cycle of the alternating graph.

So the edges between strong components are useless, and a node left with only its matched edge is decided.
The components come from Gabow's path-based depth-first search (2000).
"""

from branchwork_strategies.matching._matching import Matching


class Trimmer:
    def __init__(self, matching: Matching) -> None:
        self._matching = matching
        self._nodes, self._edges = self._matching.nodes, self._matching.edges
        meter, size = self._matching.meter, self._matching.node_count
        self._rank, self._cursor = meter.ints(size), meter.ints(size)
        self._path, self._open, self._starts = meter.ints(size), meter.ints(size), meter.ints(size)
        self._path_size = self._open_size = self._starts_size = 0
        self.node_count = self.edge_count = 0

    def trim(self) -> None:
        self.node_count = self.edge_count = 0
        node = self._nodes.first(0)
        while node < self._nodes.item_count:
            self._rank[node] = 0
            node = self._nodes.after[node]
        node = self._nodes.first(0)
        while node < self._nodes.item_count:
            if not self._rank[node]:
                self._explore(node)
            self._prune(node)
            node = self._nodes.after[node]

    def _explore(self, root: int) -> None:
        """Give a component to all that a node reaches."""
        self._enter(root)
        while self._path_size:
            node = self._path[self._path_size - 1]
            edge = self._cursor[node]
            if edge >= self._edges.item_count:
                self._leave(node)
                continue
            self._cursor[node] = self._edges.after[edge]
            other = self._matching.owner[self._matching.right[edge]]
            if not self._rank[other]:
                self._enter(other)
            while self._starts[self._starts_size - 1] > self._rank[other]:
                self._starts_size -= 1

    def _enter(self, node: int) -> None:
        self._path[self._path_size] = self._open[self._open_size] = node
        self._path_size += 1
        self._open_size += 1
        self._starts[self._starts_size] = self._rank[node] = self._open_size
        self._starts_size += 1
        self._cursor[node] = self._edges.first(node)

    def _leave(self, node: int) -> None:
        self._path_size -= 1
        rank = self._rank[node]
        if self._starts[self._starts_size - 1] == rank:
            self._starts_size -= 1
            while self._open_size >= rank:
                self._open_size -= 1
                self._rank[self._open[self._open_size]] = self._nodes.item_count + 1 + node

    def _prune(self, node: int) -> None:
        edge, degree = self._edges.first(node), 0
        while edge < self._edges.item_count:
            if self._rank[self._matching.owner[self._matching.right[edge]]] == self._rank[node]:
                degree += 1
            else:
                self._edges.remove(edge)
            self._matching.meter.work += 2  # Here, and in the search.
            edge = self._edges.after[edge]
        if degree == 1:
            self._nodes.remove(node)
        else:
            self.node_count += 1
            self.edge_count += degree
