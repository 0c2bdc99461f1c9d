"""What a tree problem hands to its strategy."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, ClassVar

from attrs import frozen

from branchwork import PluginError, Problem

if TYPE_CHECKING:
    from fractions import Fraction
    from random import Random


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

    # These import what they need when asked, so that listing does not pay for it.

    def count_solutions(self, weights: "Sequence[int | Fraction] | None") -> "int | Fraction":
        from branchwork_strategies.arborescence.answers._counting import weighted_count

        return weighted_count(*self._family(), weights)

    def count_bounds(self, seconds: float) -> tuple[int, int | None]:
        from branchwork_strategies.arborescence.answers._counting import bounds

        return bounds(*self._family(), seconds)

    def rank_solutions(self, weights: "Sequence[int | Fraction]") -> Iterator[list[int]]:
        from branchwork_strategies.arborescence.answers._ranking import ranked

        return ranked(*self._family(), weights)

    def sample_solutions(
        self, weights: "Sequence[int | Fraction] | None", random: "Random"
    ) -> Iterator[list[int]]:
        from branchwork_strategies.arborescence.answers._sampling import samples

        return samples(*self._family(), weights, random)

    def _family(self) -> tuple[RootedDigraph, bool]:
        """A digraph whose trees are the solutions, and whether only those with one arc out of node 0 are."""
        digraph, known = self.digraph, range(len(self.elements))
        if len(digraph.elements) != len(digraph.tails) or not all(id_ in known for id_ in digraph.elements):
            raise PluginError(f"problem {self.name!r} must give each arc an id below {len(known)}")
        return digraph, False
