"""What a tree problem hands to its strategy."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from attrs import frozen

from branchwork import Problem


@frozen(eq=False)
class RootedDigraph:
    """A digraph on nodes 0 to ``node_count`` − 1, whose root is node 0.

    An *arc* is a position in the three sequences. Loops, arcs into the root and unreachable nodes may occur.
    """

    node_count: int
    tails: Sequence[int]
    heads: Sequence[int]
    elements: Sequence[int]
    """The id that each arc puts in a solution. The two arcs of an undirected edge share one."""


class TreeProblem(Problem, ABC):
    """A problem whose solutions are the arborescences of one digraph. Every tree strategy solves it."""

    default_strategy: ClassVar[str] = "cat"

    @property
    @abstractmethod
    def digraph(self) -> RootedDigraph: ...

    def _family(self) -> tuple[RootedDigraph, bool]:
        """A digraph whose trees are the solutions, and whether only those with one arc out of node 0 are."""
        return self.digraph, False
