"""The inner loop of ``diff``: a line for each change."""

from branchwork import _kernels, intrinsics
from branchwork._output.pieces import Pieces
from branchwork.decoders import DiffDecoder
from branchwork.tape import Tape


class DiffLines:
    def __init__(self, pieces: Pieces) -> None:
        self._pieces = pieces
        self._decoder = DiffDecoder(self._pieces._element_count)
        self._bracketed = not self._pieces._ends_plainly

    def write(self, tape: Tape) -> None:
        decoder, pieces = self._decoder, self._pieces
        decoder.load(tape)
        at = pieces.open(tape)
        cells, spans, table, buffer = tape.cells, pieces._spans, pieces._table, pieces._buffer
        index, end, nothing = tape.start, tape.end, decoder.element_count
        while True:
            # Nearly every line is one short word removed and one added, which needs no decoder.
            room = 0 if self._bracketed or decoder._touched_count else (pieces._full - at) // 32
            last = min(end, index + room)
            while index < last and _kernels.is_swap(cells[index], nothing):
                removed, added = intrinsics.removed(cells[index]), nothing + intrinsics.added(cells[index])
                first, first_length = spans[2 * removed], spans[2 * removed + 1]
                second, second_length = spans[2 * added], spans[2 * added + 1]
                if first_length > 16 or second_length > 16:
                    break
                intrinsics.copy_bytes(buffer, at, table, first, 16)
                intrinsics.copy_bytes(buffer, at + first_length, table, second, 16)
                at, index = at + first_length + second_length, index + 1
                buffer[at - 1] = 10  # newline
            decoder._at = index
            if not decoder.advance():
                break
            at, index = self._put_any_change(at), decoder._at
            if at + 1024 > pieces._full:
                at = pieces.flush(at)
        pieces.close(at)

    def _put_any_change(self, at: int) -> int:
        decoder, pieces = self._decoder, self._pieces
        first_added, opening = decoder.element_count, 2 * decoder.element_count
        if self._bracketed:
            at = pieces.put(at, opening)
        for index in range(decoder.removed_count):
            at = pieces.put(at, decoder.removed[index])
        if self._bracketed:
            at = pieces.close_list(at, decoder.removed_count, opening + 1)
        for index in range(decoder.added_count):
            at = pieces.put(at, first_added + decoder.added[index])
        listed = decoder.added_count + (0 if self._bracketed else decoder.removed_count)
        return pieces.close_list(at, listed, opening + 2)
