"""The ``alternating-cycles`` strategy."""

from attrs import field, frozen

from branchwork import Search, Strategy, Tape
from branchwork_strategies.matching._problem import PerfectMatchings
from branchwork_strategies.matching._search import MatchingSearch


@frozen(kw_only=True)
class AlternatingCycles(Strategy):
    """Drop or keep a matched edge, and trim by strong components. O(m) amortised per matching."""

    solves = PerfectMatchings

    base_cases: bool = field(
        default=True, metadata={"help": "Finish small subproblems with bit masks.", "tuning": True}
    )

    def search(self, problem: PerfectMatchings, tape: Tape) -> Search:
        return MatchingSearch(tape, problem._sides, base_cases=self.base_cases)
