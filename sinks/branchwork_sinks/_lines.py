"""The inner loops of ``explicit`` and ``diff``: lines pieced together from words that are encoded once."""

from array import array
from collections.abc import Callable
from itertools import accumulate

from branchwork import Problem, intrinsics
from branchwork.decoders import DiffDecoder, SolutionDecoder
from branchwork.output import Layout
from branchwork.tape import Tape

_SEND_BYTES = 1 << 16


class Pieces:
    """A buffer that takes numbered pieces of text, and is sent on when full, even in the middle of a line.

    The first pieces are words, each with a separator after it. The brackets follow them. The caller keeps
    the position in the buffer, where it can stay in a register: each method takes it and gives the next.
    """

    def __init__(
        self, words: list[str], separator: str, brackets: list[str], send: Callable[[bytes], None]
    ) -> None:
        if len(separator.encode()) != 1:
            raise ValueError(f"a separator is one byte, not {separator!r}")
        sizes = [len(word.encode()) + 1 for word in words] + [len(text.encode()) for text in brackets]
        self._table = (separator.join([*words, ""]) + "".join(brackets)).encode() + bytes(16)
        self._starts = array("q", accumulate(sizes, initial=0))
        self._buffer = bytearray(_SEND_BYTES + 2 * max(sizes) + 16)
        self._ends_plainly = "".join(brackets) == "\n"
        self._send = send

    def put(self, at: int, piece: int) -> int:
        if at >= _SEND_BYTES:  # Before and not after, so that a last separator can be taken back.
            at = self.flush(at)
        return self._copy(at, self._starts[piece], self._starts[piece + 1])

    def put_two(self, at: int, first: int, second: int) -> int:
        """Both are looked up before either is copied: some processors hold a load back behind a store."""
        if at >= _SEND_BYTES:
            at = self.flush(at)
        start, end = self._starts[second], self._starts[second + 1]
        return self._copy(self._copy(at, self._starts[first], self._starts[first + 1]), start, end)

    def close_list(self, at: int, length: int, bracket: int) -> int:
        """After this many words, put a bracket in place of the last separator."""
        if length and self._ends_plainly:
            self._buffer[at - 1] = 10  # newline
            return at
        return self.put(at - 1 if length else at, bracket)

    def _copy(self, at: int, start: int, end: int) -> int:
        if end - start <= 16:  # Too much of a fixed size is two instructions; just enough is a call.
            intrinsics.copy_bytes(self._buffer, at, self._table, start, 16)
        else:
            intrinsics.copy_bytes(self._buffer, at, self._table, start, end - start)
        return at + end - start

    def flush(self, at: int) -> int:
        if at:
            self._send(memoryview(self._buffer)[:at].tobytes())
        return 0


class SolutionLines:
    def __init__(self, problem: Problem, layout: Layout, send: Callable[[bytes], None]) -> None:
        words, (opening, closing) = layout.words(problem), layout.brackets
        self._decoder = SolutionDecoder(len(words))
        self._pieces = Pieces(words, layout.separator, [opening, closing + "\n"], send)
        self._bracketed = bool(opening)

    def write(self, tape: Tape) -> None:
        decoder, pieces = self._decoder, self._pieces
        at, opening = 0, decoder.element_count
        decoder.load(tape)
        while decoder.advance():
            if self._bracketed:
                at = pieces.put(at, opening)
            size = decoder.size
            for index in range(1, size, 2):
                at = pieces.put_two(at, decoder.ids[index - 1], decoder.ids[index])
            if size & 1:
                at = pieces.put(at, decoder.ids[size - 1])
            at = pieces.close_list(at, size, opening + 1)
        pieces.flush(at)


class DiffLines:
    def __init__(self, problem: Problem, layout: Layout, send: Callable[[bytes], None]) -> None:
        words, (opening, middle, closing) = layout.diff_words(problem), layout.diff_brackets
        self._decoder = DiffDecoder(len(words) // 2)
        self._pieces = Pieces(words, layout.separator, [opening, middle, closing + "\n"], send)
        self._bracketed = any(layout.diff_brackets)

    def write(self, tape: Tape) -> None:
        decoder, pieces = self._decoder, self._pieces
        at, first_added = 0, decoder.element_count
        decoder.load(tape)
        while decoder.advance():
            if decoder.removed_count == 1 and decoder.added_count == 1 and not self._bracketed:
                at = pieces.put_two(at, decoder.removed[0], first_added + decoder.added[0])
                at = pieces.close_list(at, 2, 2 * first_added + 2)
            else:
                at = self._put_any_change(at)
        pieces.flush(at)

    def _put_any_change(self, at: int) -> int:
        decoder, pieces = self._decoder, self._pieces
        first_added, opening = decoder.element_count, 2 * decoder.element_count
        at = pieces.put(at, opening)
        for index in range(decoder.removed_count):
            at = pieces.put(at, decoder.removed[index])
        if self._bracketed:
            at = pieces.close_list(at, decoder.removed_count, opening + 1)
        for index in range(decoder.added_count):
            at = pieces.put(at, first_added + decoder.added[index])
        listed = decoder.added_count + (0 if self._bracketed else decoder.removed_count)
        return pieces.close_list(at, listed, opening + 2)
