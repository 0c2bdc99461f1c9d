"""A problem says what is to be listed. It knows its elements, and nothing of how to search."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from branchwork._core.component import Component
from branchwork._core.constraints import AtMost, Constraints
from branchwork._core.generics import Element, Parametrised
from branchwork._core.input import input_of
from branchwork._core.numbers import Exact
from branchwork._core.text import quote
from branchwork.arrangement import Arrangement

if TYPE_CHECKING:
    from random import Random


class Problem(Component, Parametrised[Element]):
    """The base of problems. A problem says what is to be listed: some of the subsets of its ``elements``.

    A subclass must give ``elements``, as a field or a property. Everything else is optional. Write it as an
    attrs class: on the command line a field named ``graph`` is then read from FILE, and the other fields
    become options. For type checkers you may name the type of the elements, as in ``Problem[str]``.

    Every question works on any problem, by listing its solutions. A problem that knows a quicker way
    overrides ``count_solutions``, ``rank_solutions``, ``sample_solutions`` or one of their siblings.
    Those ignore ``pruning`` and constraints, which their caller applies.

    Attributes:
        elements: The sequence of things that solutions are made of. An element's id is its position here.
        name: What users call the problem. By default it is the name of the class in kebab case.
        default_strategy: The name of the strategy to use when the caller names none. If it is None, the first
            registered strategy that solves the problem is used.
        state_strategy: The name of a ``StateSearch`` that questions may try beside listing. It is not
            inherited, since a subclass may have other solutions.

    Examples:
        >>> from attrs import frozen
        >>> from branchwork import Problem, Strategy, solutions
        >>> @frozen
        ... class Prefixes(Problem[str]):
        ...     elements: str
        >>> class Lengthen(Strategy):
        ...     solves = Prefixes
        ...
        ...     def start(self, problem):
        ...         return 0, len(problem.elements)
        ...
        ...     def choose_solution(self, subproblem):
        ...         return range(subproblem[0])
        ...
        ...     def split(self, subproblem):
        ...         length, most = subproblem
        ...         return [(length + 1, most)] if length < most else []
        >>> sorted(solutions(Prefixes("ab"), strategy=Lengthen()))
        [(), ('a',), ('a', 'b')]
    """

    default_strategy: ClassVar[str | None] = None
    state_strategy: ClassVar[str | None] = None

    _plugin_kind = "problems"
    _optional_methods = ("count_solutions", "count_bounds", "rank_solutions", "sample_solutions")

    if TYPE_CHECKING:

        @property
        def elements(self) -> Sequence[Element]:
            """What solutions are made of, as a field or a property. An element's id is its position."""

    @property
    def markers(self) -> int:
        """How many of the last elements only mark a solution, as a root marker does. They have no weight."""
        return 0

    def decode(self, ids: tuple[int, ...]) -> Any:
        """Say what a set of ids means. Override it if a solution is not just a set of elements.

        Users then get this value from ``solutions``, ``best`` and ``sample``, in ``on_solution`` and in text.
        ``SequenceProblem`` and ``AssignmentProblem`` are ready-made for the two usual cases.

        Args:
            ids: The ids of a solution, in ascending order.

        Returns:
            The solution as users should see it. By default it is the tuple of its elements.
        """
        if (arrangement := self.compiled_arrangement()) is None:
            return tuple(map(self.elements.__getitem__, ids))
        items = self.elements if arrangement.items is None else arrangement.items
        return tuple(map(items.__getitem__, arrangement.arranged(ids)))

    def compiled_arrangement(self) -> Arrangement | None:
        """Give the compiled code that makes a sequence of a solution, for a quicker ``decode``.

        Returns:
            An ``Arrangement``, which is best made once and kept; or None if there is none.
        """
        return None

    def label(self, element_id: int) -> str:
        """Spell an element for text output.

        Args:
            element_id: The element's position in ``elements``.

        Returns:
            One word, which should differ for each element. By default it is ``quote`` of the element.
        """
        return quote(self.elements[element_id])

    def record(self, element_id: int) -> Any:
        """Describe an element for JSON output.

        Args:
            element_id: The element's position in ``elements``.

        Returns:
            A value that JSON can hold. By default it is the element itself.
        """
        return self.elements[element_id]

    def has_distinct_labels(self) -> bool:
        """Promise that no two elements have the same ``label``, nor the same ``record``.

        Text output then spells only the elements that it writes. Otherwise it spells them all first, to tell
        apart any that are alike. The promise lapses in a subclass that changes either method.

        Returns:
            Whether they all differ. By default that is promised only if the elements are a ``range``.

        Examples:
            >>> from branchwork import Problem
            >>> class Cells(Problem):
            ...     elements = range(10**8)
            ...
            ...     def label(self, element_id):
            ...         return "r{}c{}".format(*divmod(element_id, 10**4))
            ...
            ...     def has_distinct_labels(self):
            ...         return True
            >>> from branchwork.output import Spelling
            >>> Spelling(Cells(), "text").line([7, 20_003])
            'r0c7 r2c3'
        """
        return isinstance(self.elements, range)

    def attribute(self, name: str) -> Sequence[Any] | None:
        """Look up one attribute of every element, such as its weight.

        By default the values are a column of the problem's graph, or else each element's own key or
        attribute. Numbers that were read from a file may be text.

        Args:
            name: The name of the attribute.

        Returns:
            The values by id, with None where an element lacks one; or None if no element has the attribute.
        """
        if name in (columns := input_columns(self)):
            return columns[name]
        values = [
            element.get(name) if isinstance(element, Mapping) else getattr(element, name, None)
            for element in own_elements(self)
        ]
        return values if any(value is not None and not callable(value) for value in values) else None

    def remarks(self) -> Iterable[str]:
        """Return what the user should know, such as why there is no solution, as lines of text.

        The command line prints them on standard error.
        """
        return ()

    def parts(self) -> "Sequence[Problem] | None":
        """Divide the problem into smaller ones, which strategies then get in its place.

        This problem's ``pruning`` holds in each part, beside the part's own.

        Returns:
            Problems on the same elements whose solutions partition this one's, or None to leave it whole.
        """
        return None

    def pruning(self) -> Callable[[tuple[int, ...]], bool] | None:
        """Give a test that every solution must pass.

        The test is also tried on parts of solutions, to cut whole branches. So a set of ids that fails must
        also fail with any further ids.

        Returns:
            A function from a tuple of ascending ids to whether they pass, or None if there is no test.
        """
        return None

    def own_constraints(self) -> Iterable[AtMost]:
        """Give the constraints that every solution must meet, such as those that the problem's options stand for.

        They hold just as if they had been passed to ``restrict``, in each of ``parts`` too.
        """
        return ()

    def default_strategy_within(self, constraints: Constraints) -> str | None:
        """Name the strategy to use under constraints when the caller names none.

        The choice must follow from the problem and the constraints alone, so that checkpoints resume.

        Args:
            constraints: All the constraints of the run.

        Returns:
            The name of a strategy. By default it is ``default_strategy``.
        """
        return self.default_strategy

    # Ways to answer a question without listing.

    def absorb_constraints(self, constraints: Constraints) -> "Problem | None":
        """Build constraints into the problem, so that ``count_solutions`` and its siblings heed them.

        Args:
            constraints: All the constraints of the question.

        Returns:
            A problem on the same elements whose solutions are exactly those that meet the constraints; or
                None to have the question answered by listing, rejection or branch and bound.
        """
        return None

    def count_solutions(self, weights: Sequence[Exact] | None) -> Exact | None:
        """Count the solutions without listing them, for ``count``.

        Args:
            weights: An ``int`` or a ``Fraction`` for each element, by id; or None for a plain count.

        Returns:
            The count, or the sum over solutions of the product of their weights; or None to have them listed.
        """
        return None

    def count_logarithm(self, logarithms: Sequence[float] | None) -> float | None:
        """Count in floating point, for ``log_count``.

        Args:
            logarithms: The natural logarithm of each element's weight, which may be ``-inf``; or None for a
                plain count.

        Returns:
            The natural logarithm of the count or the weighted sum; or None to have it found exactly.
        """
        return None

    def count_lightest(self, weights: Sequence[int]) -> int | None:
        """Count the solutions of least total weight without listing them, for ``count_optimal``.

        Args:
            weights: A whole number for each element, by id. They may be negative.

        Returns:
            Their number, or None to have them listed.
        """
        return None

    def exact_marginals(self, weights: Sequence[Exact] | None) -> Sequence[Exact] | None:
        """Give the share of the solutions that hold each element, for ``marginals``.

        Args:
            weights: As for ``sample_solutions``.

        Returns:
            A share for each id; an empty list if no solution has a positive weight; or None to have them listed.
        """
        return None

    def approximate_marginals(self, logarithms: Sequence[float] | None) -> Sequence[float] | None:
        """Do as ``exact_marginals`` does in floating point, with ``logarithms`` as for ``count_logarithm``."""
        return None

    def count_bounds(self, seconds: float) -> tuple[int, int | None]:
        """Bound the number of solutions, for ``explain`` and for progress bars.

        Args:
            seconds: About how much time to spend.

        Returns:
            The least and the most solutions that there can be. The most is None if it is not known.
        """
        return 0, None

    def rank_solutions(self, weights: Sequence[Exact]) -> Iterator[Iterable[int]] | None:
        """Give the solutions in ascending order of total weight, for ``best``. ``rank_by_partition`` may help.

        Args:
            weights: An ``int`` or a ``Fraction`` for each element, by id. They may be negative.

        Returns:
            A lazy iterator of each solution's ids, or None to have the solutions listed and sorted.
        """
        return None

    def sample_solutions(
        self, weights: Sequence[Exact] | None, random: "Random"
    ) -> Iterator[Iterable[int]] | None:
        """Draw solutions independently, in proportion to the product of their weights, for ``sample``.

        Args:
            weights: An ``int`` or a ``Fraction`` for each element, by id, none of them negative; or None for
                uniform draws.
            random: The only source of randomness to use, so that a seed fixes the draws.

        Returns:
            An endless iterator of each draw's ids, which is empty if there is nothing to draw; or None to
                have the draws made by listing.
        """
        return None

    def facts(self) -> Mapping[str, Sequence[Any]]:
        """Say what is known without listing, for ``explain``.

        Returns:
            A mapping with any of the ``Explanation`` fields ``roots``, ``unreachable``, ``useless`` and
                ``forced``.
        """
        return {}


def own_elements(problem: Problem) -> Sequence[Any]:
    """The problem's elements without its markers."""
    elements = problem.elements
    return list(elements)[: len(elements) - problem.markers] if problem.markers else elements


def input_columns(problem: Problem) -> Mapping[str, Sequence[Any]]:
    source = input_of(problem)
    return {} if source is None else source._columns_of(own_elements(problem))
