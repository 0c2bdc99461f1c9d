"""The ``subset-sums`` problem and its strategy."""

from attrs import field, frozen

from branchwork import InputError, Problem, Search, Strategy, Tape
from branchwork_sums._search import SumSearch


@frozen
class SubsetSums(Problem):
    """The ways to make a total from some of the given positive whole numbers."""

    elements: tuple[int, ...] = field(converter=tuple, metadata={"option": "value", "help": "Repeat it."})
    total: int = field(metadata={"help": "What the chosen values must add up to."})

    def __attrs_post_init__(self) -> None:
        if not all(isinstance(value, int) and value > 0 for value in self.elements):
            raise InputError("the values must be positive whole numbers")
        if not isinstance(self.total, int) or max(sum(self.elements), abs(self.total)) >= 2**62:
            raise InputError("the total must be a whole number; it and the sum of the values, below 2**62")

    def label(self, element_id: int) -> str:
        value = self.elements[element_id]
        return f"{value}#{element_id}" if self.elements.count(value) > 1 else str(value)


@frozen
class NextValue(Strategy):
    """Branch on the next value to take, while the later ones can still reach the total."""

    solves = SubsetSums

    def search(self, problem: SubsetSums, tape: Tape) -> Search:
        return SumSearch(tape, problem.elements, problem.total)
