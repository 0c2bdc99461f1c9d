"""Decides whether a subproblem is small enough to finish in one hook call, and hands it to ``Walks``.

The general recursion spends about a microsecond on a subproblem with three trees. Anything of bounded size
may be listed some other way without harm to the bounds, or to positions, which never point inside it.
"""

from branchwork_strategies.arborescence._bundles import Bundles
from branchwork_strategies.arborescence._choose import Choose
from branchwork_strategies.arborescence._digraph import Digraph
from branchwork_strategies.arborescence.cat._walks import Walks

MAX_NODES = 64  # Undecided nodes, pending bundles included: a bit each.
MAX_TREES = 2**17 + 0.5  # The half keeps rounding from deciding.


class BaseCase:
    def __init__(self, bundles: Bundles, choose: Choose) -> None:
        self._meter = bundles.slots.tape.meter
        self._bundles = bundles
        self._choose = choose
        nodes = min(bundles.slots.node_count, MAX_NODES + 1)
        self._walks = Walks(bundles.slots, nodes)
        self._flow = self._meter.reals(nodes * nodes)
        self._priority = self._meter.ints(nodes)
        self._order = self._meter.ints(nodes)
        self._place = self._meter.ints(nodes)

    def finish_graph(self, graph: Digraph) -> bool:
        """Report each tree of a trimmed graph with each choice from the pending bundles, if they are few."""
        bundles = self._bundles
        if graph.node_count == 1 and not bundles.pending_count:
            return False
        if graph.node_count > MAX_NODES or graph.edge_count > MAX_TREES:
            return False
        for node in range(1, graph.node_count):
            bundles.release(bundles.slots.head[graph.arc[graph.first_in[node]]])
        if 2.0**bundles.pending_count > MAX_TREES or graph.node_count + bundles.pending_count > MAX_NODES:
            return False
        self._choose.begin()
        room = MAX_TREES / self._choices(0)
        if self._degree_product(graph) > room and self._count(graph) > room:
            return False
        self._rank_nodes(graph)
        self._walks.reset()
        for place in range(graph.node_count - 1):
            node = self._order[place]
            for edge in range(graph.first_in[node], graph.first_in[node + 1]):
                self._add_bundle(graph.arc[edge], self._place[graph.tail[edge]])
            self._walks.add_node()
        self._add_choices(0)
        self._walks.report_all()
        return True

    def finish_choosing(self, level: int) -> bool:
        """Report each choice from the bundles of Choose's remaining levels, if they are few."""
        if level == self._choose.levels or self._choices(level) > MAX_TREES:
            return False
        self._walks.reset()
        self._add_choices(level)
        self._walks.report_all()
        return True

    def _choices(self, level: int) -> float:
        """The product of the widths from a level on, or of enough of them to be too large."""
        product = 1.0
        while level < self._choose.levels and product < MAX_TREES:
            product *= self._choose.width(level)
            level += 1
        return product

    def _degree_product(self, graph: Digraph) -> float:
        """A quick upper bound on the number of trees."""
        product = 1.0
        for node in range(1, graph.node_count):
            degree = 0
            for edge in range(graph.first_in[node], graph.first_in[node + 1]):
                degree += self._bundles.size[graph.arc[edge]]
            product *= degree
        self._meter.work += graph.edge_count
        return product

    def _count(self, graph: Digraph) -> float:
        """The number of trees, by the matrix-tree theorem. Elimination in this form never subtracts."""
        side, count = graph.node_count, 1.0
        for entry in range(side * side):
            self._flow[entry] = 0
        for node in range(1, side):
            for edge in range(graph.first_in[node], graph.first_in[node + 1]):
                self._flow[node * side + graph.tail[edge]] += self._bundles.size[graph.arc[edge]]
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
        self._meter.work += side * side
        return count

    def _rank_nodes(self, graph: Digraph) -> None:
        """Junctions go first: once they are rooted, the rest falls apart into chains and single nodes."""
        for node in range(graph.node_count):
            self._priority[node] = 0
        for edge in range(graph.edge_count):
            self._priority[graph.tail[edge]] += 1
        for node in range(1, graph.node_count):
            place = node - 1
            while place and self._priority[self._order[place - 1]] < self._priority[node]:
                self._order[place] = self._order[place - 1]
                place -= 1
            self._order[place] = node
        self._place[0] = -1
        for place in range(graph.node_count - 1):
            self._place[self._order[place]] = place

    def _add_choices(self, level: int) -> None:
        for later in range(level, self._choose.levels):
            self._add_bundle(self._choose.bundle[later], -1)
            self._walks.add_node()

    def _add_bundle(self, bundle: int, tail: int) -> None:
        arc = bundle
        for _ in range(self._bundles.size[bundle]):
            self._walks.add_edge(tail, arc)
            arc = self._bundles.next[arc]
