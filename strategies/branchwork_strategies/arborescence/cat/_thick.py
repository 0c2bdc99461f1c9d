"""The thick route: build Gᵢ and trim it. A graph with many arborescences can afford that for every i."""

from branchwork.meter import Meter
from branchwork_strategies.arborescence.shared._digraph import Digraph
from branchwork_strategies.arborescence.shared._trimming import Trimmer


class ThickRoute:
    def __init__(self, meter: Meter, trimmer: Trimmer) -> None:
        self._trimmer = trimmer
        self._branch = Digraph(meter)

    def extract(self, graph: Digraph, index: int, child: Digraph) -> int:
        """Fill ``child`` with Trim(Gᵢ), for an arranged graph: a₁ … aᵢ₋₁ contracted and aᵢ removed.

        The contracted nodes are a prefix and all merge with the root, so only the rest is touched. Gives the
        node of the child that node i has become, or has been contracted into.
        """
        branch, removed = self._branch, graph.first_in[index]
        branch.reset(graph.node_count - index + 1, graph.edge_count - removed)
        for node in range(index, graph.node_count):
            for edge in range(max(graph.first_in[node], removed + 1), graph.first_in[node + 1]):
                branch.add_edge(max(graph.tail[edge] - index + 1, 0), graph.arc[edge])
            branch.add_node(graph.label[node])
        self._trimmer.trim(branch, child)  # It has an arborescence: bᵢ … bₙ₋₁ (Lemma 9).
        return self._trimmer.image[1]
