"""A problem says what is to be listed. It knows its elements, and nothing of how to search."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from branchwork._component import Component
from branchwork._text import quote


class Problem(Component):
    """A family of subsets of ``elements``. Only ``elements`` is required.

    Write a problem as an attrs class. On the command line a field named ``graph`` is read from FILE, and
    the other fields become options.
    """

    default_strategy: ClassVar[str | None] = None
    """Used when the caller names none. Without it, the first installed strategy that solves the problem."""

    if TYPE_CHECKING:

        @property
        def elements(self) -> Sequence[Any]:
            """What solutions are made of, as a field or a property. An element's id is its position."""

    def label(self, element_id: int) -> str:
        """An element in text output: one word, different for each element."""
        return quote(self.elements[element_id])

    def record(self, element_id: int) -> Any:
        """An element in JSON output."""
        return self.elements[element_id]

    def remarks(self) -> Iterable[str]:
        """Lines for standard error, such as why there is no solution."""
        return ()

    def parts(self) -> "Sequence[Problem] | None":
        """Problems on the same elements whose solutions partition ours, if strategies should get those."""
        return None

    def pruning(self) -> Callable[[tuple[int, ...]], bool] | None:
        """A test that every solution must pass, on ascending ids, if there is one.

        It is also tried on parts of solutions, to cut whole branches, so whatever fails must fail with any
        further elements too.
        """
        return None
