"""Follows a tape, so that the tapes of many jobs, each starting from nothing, can be joined into one."""

from array import array

from branchwork import intrinsics
from branchwork.tape import Tape


class Trail:
    def __init__(self, element_count: int) -> None:
        self._copies = array("i", [0]) * (element_count + 1)
        self._reported = array("i", [0]) * (element_count + 1)
        self._changed_in = array("q", [0]) * (element_count + 1)
        self._epoch = 1

    def begin_after(self, solution: tuple[int, ...]) -> None:
        """Stand at the empty solution, with this as the last one reported."""
        for element in solution:
            if not 0 <= element < len(self._copies) - 1:
                raise IndexError(element)
            self._reported[element], self._changed_in[element] = 1, self._epoch

    def follow(self, tape: Tape) -> None:
        if tape is None:
            raise TypeError("a trail follows a Tape, not None")
        tape.expect(len(self._copies) - 1)
        settled = tape.end
        while settled > tape.start and not intrinsics.reported(tape.cells[settled - 1]):
            settled -= 1
        self._epoch += settled > tape.start
        cells, copies = tape.cells, self._copies
        for index in range(tape.start, settled):
            cell = cells[index]
            copies[intrinsics.removed(cell)] -= 1
            copies[intrinsics.added(cell)] += 1
        for index in range(settled, tape.end):
            self._drift(intrinsics.removed(cells[index]), -1)
            self._drift(intrinsics.added(cells[index]), 1)

    def _drift(self, element: int, change: int) -> None:
        if self._changed_in[element] != self._epoch:
            self._reported[element], self._changed_in[element] = self._copies[element], self._epoch
        self._copies[element] += change

    def way_back(self) -> Tape:
        """A batch that leads back to the empty solution."""
        tape = Tape(len(self._copies) - 1)
        for element in range(tape.nothing):
            for _ in range(self._copies[element]):
                tape.remove(element)
            for _ in range(-self._copies[element]):
                tape.add(element)
        return tape

    def last(self) -> list[int]:
        """The ids of the last solution reported."""
        ids = []
        for element in range(len(self._copies) - 1):
            changed = self._changed_in[element] == self._epoch
            if self._reported[element] if changed else self._copies[element]:
                ids.append(element)
        return ids
