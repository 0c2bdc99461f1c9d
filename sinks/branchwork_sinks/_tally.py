"""Counts the solutions that hold each element, in O(1) a cell.

An element added after s solutions and removed after t was in t − s of them. So an addition subtracts the
number of solutions so far, a removal adds it, and what is still present is settled at the end.
"""

from array import array

from branchwork import intrinsics
from branchwork.tape import Tape


class Tally:
    def __init__(self, element_count: int) -> None:
        self._settled = array("q", [0]) * (element_count + 1)
        self._balance = array("q", [0]) * (element_count + 1)
        self._solutions = 0

    def fold(self, tape: Tape) -> None:
        if tape is None:
            raise TypeError("a sink reads a Tape, not None")
        tape.expect(len(self._settled) - 1)
        solutions = self._solutions
        for index in range(tape.start, tape.end):
            cell = tape.cells[index]
            self._settled[intrinsics.removed(cell)] += solutions
            self._balance[intrinsics.removed(cell)] -= 1
            self._settled[intrinsics.added(cell)] -= solutions
            self._balance[intrinsics.added(cell)] += 1
            solutions += intrinsics.reported(cell)
        self._solutions = solutions

    def counts(self) -> list[int]:
        elements = range(len(self._settled) - 1)
        return [self._settled[element] + self._balance[element] * self._solutions for element in elements]
