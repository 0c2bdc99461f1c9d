"""A run's batches as Python values, a bounded amount at a time, however large the solutions are."""

from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeAlias

from branchwork._core.choices import choice_table
from branchwork._core.decoding import ElementTable, arrangement_of, own_decode
from branchwork._core.problem import Problem
from branchwork.decoders import SolutionDecoder
from branchwork.tape import Tape

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Block: TypeAlias = NDArray[np.int32]

_IDS_PER_LIST = 1 << 11  # Few enough tuples at once that the garbage collector seldom wakes.
_IDS_PER_BLOCK = 1 << 16


class Tuples:
    """Whole solutions: decoded, or as tuples of ids."""

    def __init__(self, problem: Problem, ids: bool) -> None:
        self._arrangement = None if ids else arrangement_of(problem)
        self._decode = None if ids or self._arrangement is not None else own_decode(problem)
        self._choices = None if ids else choice_table(problem)
        self._has_items = self._arrangement is not None and self._arrangement.items is not None
        self._table = ElementTable(problem, ids or self._has_items or self._decode is not None)
        self._decoder = SolutionDecoder(self._table.size)

    def unpack(self, tape: Tape) -> Iterator[Any]:
        return chain.from_iterable(self.lists(tape))

    def lists(self, tape: Tape) -> Iterator[list[Any]]:
        self._decoder.load(tape)
        while some := self._next_list():
            yield some

    def _next_list(self) -> list[Any]:
        if self._choices is not None:
            return self._choices.solutions(self._decoder, _IDS_PER_LIST)
        if self._arrangement is None:
            some = self._decoder.tuples(self._table.listed, _IDS_PER_LIST)
        else:
            some = self._arrangement._tuples(self._decoder, self._table.listed, _IDS_PER_LIST)
        if self._has_items or (self._decode is None and self._table.listed is not None):
            return some
        decode = self._decode or self._table.look_up
        return [decode(ids) for ids in some]


class Blocks:
    def __init__(self, problem: Problem) -> None:
        import numpy as np

        self._decoder = SolutionDecoder(len(problem.elements))
        self._ids = np.empty(_IDS_PER_BLOCK + len(problem.elements), np.int32)
        self._sizes = np.empty(_IDS_PER_BLOCK, np.int32)

    def unpack(self, tape: Tape) -> Iterator["Block"]:
        self._decoder.load(tape)
        while True:
            used, rows = self._decoder.rows(self._ids, self._sizes)
            if not rows:
                return
            yield from _by_size(self._take(used), self._sizes[:rows])

    def _take(self, used: int) -> "Block":
        """Give the buffer away, unless a small block would then hold on to a large one."""
        import numpy as np

        if 2 * used < len(self._ids):
            return self._ids[:used].copy()
        ids, self._ids = self._ids, np.empty_like(self._ids)
        return ids[:used]


def _by_size(ids: "Block", sizes: "Block") -> Iterator["Block"]:
    """One block per size of solution. Padding would need an id that means nothing, and NumPy has none."""
    import numpy as np

    if len(ids) == len(sizes) * int(sizes.max()):
        yield ids.reshape(len(sizes), sizes[0])
        return
    starts = np.cumsum(sizes) - sizes
    for size in np.unique(sizes):
        yield ids[starts[sizes == size, None] + np.arange(size)]
