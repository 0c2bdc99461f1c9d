"""Runs a strategy written the easy way, working out the adds and removes for it."""

from collections.abc import Callable, Iterable
from operator import index
from typing import Any

from attrs import frozen

from branchwork._errors import ContractError
from branchwork.search import Search
from branchwork.tape import Tape


@frozen
class Hooks:
    """What to call for each hook, resolved once for a run."""

    trim: Callable[[Any], Any]
    choose_solution: Callable[[Any], Iterable[int] | None]
    split: Callable[[Any], Iterable[Any] | None]
    extract_nontrivial: Callable[[Any, Any], Any]


class PlainSearch(Search):
    """Keeps the path of subproblems. Its work is the ids and branches that the hooks return."""

    def __init__(self, tape: Tape, root: Any, hooks: Hooks) -> None:
        super().__init__(tape)
        self._hooks = hooks
        self._path = [root]
        self._branches: list[list[Any]] = [[]]
        self._solution: set[int] = set()

    def trim(self) -> bool:
        self._path[-1] = self._hooks.trim(self._path[-1])
        return self._path[-1] is not None

    def choose_solution(self) -> None:
        ids = self._hooks.choose_solution(self._path[-1])
        if ids is None:
            return
        solution = id_set(ids, self.tape.nothing)
        for element in sorted(self._solution - solution):
            self.tape.remove(element)
        for element in sorted(solution - self._solution):
            self.tape.add(element)
        self._solution = solution
        self.meter.work += len(solution)
        self.tape.report()

    def split(self) -> int:
        branches = self._hooks.split(self._path[-1])
        if not isinstance(branches, Iterable | None):
            raise ContractError(f"split gave {branches!r}, not a list of branches")
        self._branches[-1] = [] if branches is None else list(branches)
        width = len(self._branches[-1])
        self.meter.work += width
        self.meter.hold(width)
        return width

    def extract_nontrivial(self, branch: int) -> bool:
        self._path.append(self._hooks.extract_nontrivial(self._path[-1], self._branches[-1][branch]))
        self._branches.append([])
        return self._path[-1] is not None

    def retreat(self) -> None:
        self._path.pop()
        self.meter.hold(-len(self._branches.pop()))


def id_set(ids: Iterable[int], element_count: int) -> set[int]:
    """What ``choose_solution`` gave, checked."""
    if not isinstance(ids, Iterable):
        raise ContractError(f"choose_solution gave {ids!r}, not a collection of ids")
    given = list(ids)
    try:
        solution = set(map(index, given))
    except TypeError:
        raise ContractError(f"choose_solution gave {given!r}; ids are positions in `elements`") from None
    if len(solution) < len(given):
        raise ContractError(f"choose_solution gave an id twice: {given!r}")
    for element in (min(solution), max(solution)) if solution else ():
        if not 0 <= element < element_count:
            raise ContractError(f"choose_solution gave id {element}, but there are {element_count} elements")
    return solution
