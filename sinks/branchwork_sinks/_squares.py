"""The checksum's inner loop: it reads every cell, and has no branch to mispredict."""

from array import array

from branchwork import intrinsics
from branchwork.tape import Tape

_GAMMA, _MIX_1, _MIX_2 = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


class SumOfSquares:
    def __init__(self, element_count: int) -> None:
        self._hashes = array("Q", [0]) * (element_count + 1)
        for element in range(len(self._hashes) - 1):
            self._hashes[element] = _splitmix64(element)
        self._present = self.total = self.solutions = 0

    def fold(self, tape: Tape) -> None:
        if tape is None:
            raise TypeError("a sink reads a Tape, not None")
        tape.expect(len(self._hashes) - 1)
        present, total = self._present, self.total
        for index in range(tape.start, tape.end):
            cell = tape.cells[index]
            present += self._hashes[intrinsics.added(cell)] - self._hashes[intrinsics.removed(cell)]
            total += present * present & -intrinsics.reported(cell)
        self._present, self.total = intrinsics.wrap(present), intrinsics.wrap(total)
        self.solutions += tape.batch_solutions()


def _splitmix64(state: int) -> int:
    state = intrinsics.wrap(state + _GAMMA)
    state = intrinsics.wrap((state ^ state >> 30) * _MIX_1)
    state = intrinsics.wrap((state ^ state >> 27) * _MIX_2)
    return state ^ state >> 31
