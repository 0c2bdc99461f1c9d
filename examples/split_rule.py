"""Another ``split`` on top of the built-in trimming. The other hooks are those of ``minty``.

branchwork list GRAPH --plugin examples/split_rule.py --strategy fewest-parents
"""

from collections import Counter

from attrs import frozen

from branchwork_strategies import Minty, Subgraph


@frozen
class FewestParents(Minty):
    """Branch on every parent of the node that has the fewest left."""

    def split(self, subproblem: Subgraph) -> list[Subgraph]:
        heads = subproblem.digraph.heads
        parents = Counter(heads[arc] for arc in subproblem.undecided)
        node = min(parents, key=parents.__getitem__, default=None)
        return [subproblem.taking(arc) for arc in subproblem.undecided if heads[arc] == node]
