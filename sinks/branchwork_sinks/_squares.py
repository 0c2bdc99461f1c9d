"""The checksum's inner loop: it reads every cell, and has no branch to mispredict."""

from array import array

from branchwork import intrinsics
from branchwork.tape import Tape

_GAMMA, _MIX_1, _MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


class SumOfSquares:
    def __init__(self, element_count: int) -> None:
        self._element_count = self._cells_until_table = element_count
        self._present = self.total = self.solutions = 0

    def fold(self, tape: Tape) -> None:
        if tape is None:
            raise TypeError("a sink reads a Tape, not None")
        tape.expect(self._element_count)
        if self._cells_until_table >= tape.end - tape.start:  # A short run would not repay a table.
            self._cells_until_table -= tape.end - tape.start
            self._fold_without_table(tape, tape.start)
        else:
            if self._cells_until_table >= 0:
                self._make_table()
            self._fold_with_table(tape)
        self.solutions += tape.batch_solutions()

    def _fold_with_table(self, tape: Tape) -> None:
        present, total = self._present, self.total
        end = tape.end - (tape.end - tape.start) % 8
        for start in range(tape.start, end, 8):
            for offset in range(8):  # The compiler unrolls this.
                cell = tape.cells[start + offset]
                present += self._hashes[intrinsics.added(cell)] - self._hashes[intrinsics.removed(cell)]
                total += present * present & -intrinsics.reported(cell)
        self._present, self.total = intrinsics.wrap(present), intrinsics.wrap(total)
        self._fold_without_table(tape, end)

    def _fold_without_table(self, tape: Tape, start: int) -> None:
        for index in range(start, tape.end):
            cell = tape.cells[index]
            change = self._hash(intrinsics.added(cell)) - self._hash(intrinsics.removed(cell))
            self._present = intrinsics.wrap(self._present + change)
            if intrinsics.reported(cell):
                self.total = intrinsics.wrap(self.total + self._present * self._present)

    def _make_table(self) -> None:
        self._hashes = array("Q", [0]) * (self._element_count + 1)
        for element in range(self._element_count):
            self._hashes[element] = _splitmix64(element)
        self._cells_until_table = -1

    def _hash(self, element: int) -> int:
        return 0 if element == self._element_count else _splitmix64(element)


def _splitmix64(state: int) -> int:
    state = intrinsics.wrap(state + _GAMMA)
    state = intrinsics.wrap((state ^ state >> 30) * _MIX_1)
    state = intrinsics.wrap((state ^ state >> 27) * _MIX_2)
    return state ^ state >> 31
