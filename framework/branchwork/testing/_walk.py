"""Walks a search as the engine does, but reads the tape after every call, to know which hook wrote what."""

from collections.abc import Callable, Iterator
from typing import Any

from branchwork import intrinsics
from branchwork._errors import ContractError
from branchwork.search import Search
from branchwork.testing._oracle import Position, Solution


class BreachError(Exception):
    def __init__(self, hook: str, position: Position | None, complaint: str) -> None:
        place = "" if position is None else f" at position {position}" if position else " at the root"
        super().__init__(f"{hook}{place} {complaint}")


class Walk:
    """Gives each solution with the position that reports it, or raises ``BreachError``."""

    def __init__(self, search: Search, max_subproblems: int) -> None:
        self.search = search
        self.position: Position = ()
        self._budget = max_subproblems
        self._subproblems = 0
        self._committed: list[tuple[Position, set[int]]] = []
        self._copies = [0] * (search.tape.nothing + 1)
        self._culprits: dict[
            int, tuple[str, Position]
        ] = {}  # Who first unbalanced an id since the last report.
        self._reports: list[Solution] = []

    def __iter__(self) -> Iterator[tuple[Position, Solution]]:
        """Written with a stack, so that a deep recursion is no error."""
        pending: list[Iterator[int]] = []
        found = self._call("trim")
        while True:
            yield from ((self.position, solution) for solution in (self._visit() if found else ()))
            pending.append(iter(range(self._split() if found else 0)))
            while (branch := next(pending[-1], None)) is None:
                pending.pop()
                if not pending:
                    return
                self._retreat()
            found = self._enter(branch)

    def resume(self, position: Position) -> list[Solution]:
        """What a position reports when the search goes straight there."""
        found = self._call("trim")
        for branch in position:
            found = found and branch < self._split() and self._enter(branch)
        return self._visit() if found else []

    def _visit(self) -> list[Solution]:
        self._committed.append((self.position, set(self._call("committed"))))
        self._reports = []
        self._call("choose_solution")
        if len(self._reports) > 1:
            raise self._breach("choose_solution", "reports several solutions, though may_finish is false")
        return self._reports

    def _split(self) -> int:
        width = self._call("split")
        if not isinstance(width, int) or width < 0:
            raise self._breach("split", f"gives {width!r}, not a number of branches")
        return width

    def _enter(self, branch: int) -> bool:
        self._subproblems += 1
        if self._subproblems > self._budget or len(self.position) > 1000 + 10 * len(self._copies):
            raise BreachError("split", self.position[:5], f"has no end in {self._subproblems:,} subproblems")
        self.position += (branch,)
        return bool(self._call("extract_nontrivial", branch))

    def _retreat(self) -> None:
        self._call("retreat")
        if self._committed[-1][0] == self.position:
            self._committed.pop()
        self.position = self.position[:-1]

    def _call(self, hook: str, *arguments: int) -> Any:
        method: Callable[..., Any] = getattr(self.search, hook)
        try:
            answer = method(*arguments)
        except ContractError as error:
            raise self._breach(hook, f"fails: {error}") from error
        except Exception as error:
            raise self._breach(hook, f"raises {error!r}") from error
        if answer is None and hook in ("trim", "extract_nontrivial"):
            raise self._breach(hook, "returns None, not whether there is a solution")
        for cell in self.search.tape.batch():
            self._read(cell, hook)
        self.search.tape.clear()
        return answer

    def _read(self, cell: int, hook: str) -> None:
        for element, change in ((intrinsics.removed(cell), -1), (intrinsics.added(cell), 1)):
            self._copies[element] += change
            if self._copies[element] not in (0, 1) and element != self.search.tape.nothing:
                self._culprits.setdefault(element, (hook, self.position))
        if intrinsics.reported(cell):
            self._report(hook)

    def _report(self, hook: str) -> None:
        if hook != "choose_solution":
            raise self._breach(hook, "reports a solution, which only choose_solution may do")
        for element, culprit in self._culprits.items():
            if self._copies[element] < 0:
                raise BreachError(*culprit, f"removes id {element}, which was not added")
            if self._copies[element] > 1:
                raise BreachError(*culprit, f"adds id {element} a second time")
        self._culprits.clear()
        self._reports.append(tuple(element for element, copies in enumerate(self._copies[:-1]) if copies))

    def check_committed(self, solution: Solution) -> None:
        """Raise unless the solution just given has all that was committed on the way to it."""
        for position, ids in self._committed:
            if lacking := ids.difference(solution):
                raise BreachError(
                    "committed", position, f"gives id {min(lacking)}, but {solution} lies below"
                )

    def _breach(self, hook: str, complaint: str) -> BreachError:
        return BreachError(hook, self.position, complaint)
