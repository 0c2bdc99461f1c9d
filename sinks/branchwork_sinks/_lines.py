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

    The first pieces are words, each with a separator after it. The brackets follow them.
    """

    def __init__(
        self, words: list[str], separator: str, brackets: list[str], send: Callable[[bytes], None]
    ) -> None:
        pieces = [(word + separator).encode() for word in words] + [text.encode() for text in brackets]
        self._table = b"".join(pieces) + bytes(16)
        self._starts = array("q", accumulate(map(len, pieces), initial=0))
        self._buffer = bytearray(_SEND_BYTES + max(map(len, pieces)) + 16)
        self._used = 0
        self._separator_size = len(separator.encode())
        self._send = send

    def put(self, piece: int) -> None:
        if self._used >= _SEND_BYTES:  # Before and not after, so that a last separator can be taken back.
            self.flush()
        at, start = self._used, self._starts[piece]
        size = self._starts[piece + 1] - start
        self._used = at + size
        if size <= 16:  # Too much of a fixed size is two instructions; just enough is a call.
            intrinsics.copy_bytes(self._buffer, at, self._table, start, 16)
        else:
            intrinsics.copy_bytes(self._buffer, at, self._table, start, size)

    def end_list(self, length: int) -> None:
        """Take back the separator after the last of this many words."""
        if length:
            self._used -= self._separator_size

    def flush(self) -> None:
        used, self._used = self._used, 0
        if used:
            self._send(memoryview(self._buffer)[:used].tobytes())


class SolutionLines:
    def __init__(self, problem: Problem, layout: Layout, send: Callable[[bytes], None]) -> None:
        words, (opening, closing) = layout.words(problem), layout.brackets
        self._decoder = SolutionDecoder(len(words))
        self._pieces = Pieces(words, layout.separator, [opening, closing + "\n"], send)
        self._bracketed = bool(opening)

    def write(self, tape: Tape) -> None:
        decoder, pieces = self._decoder, self._pieces
        opening = decoder.element_count
        decoder.load(tape)
        while decoder.advance():
            if self._bracketed:
                pieces.put(opening)
            for index in range(decoder.size):
                pieces.put(decoder.ids[index])
            pieces.end_list(decoder.size)
            pieces.put(opening + 1)
        pieces.flush()


class DiffLines:
    def __init__(self, problem: Problem, layout: Layout, send: Callable[[bytes], None]) -> None:
        words, (opening, middle, closing) = layout.diff_words(problem), layout.diff_brackets
        self._decoder = DiffDecoder(len(words) // 2)
        self._pieces = Pieces(words, layout.separator, [opening, middle, closing + "\n"], send)
        self._bracketed = bool(middle)

    def write(self, tape: Tape) -> None:
        self._decoder.load(tape)
        while self._decoder.advance():
            self._put_change()
        self._pieces.flush()

    def _put_change(self) -> None:
        decoder, pieces = self._decoder, self._pieces
        first_added, opening = decoder.element_count, 2 * decoder.element_count
        if self._bracketed:
            pieces.put(opening)
        for index in range(decoder.removed_count):
            pieces.put(decoder.removed[index])
        if self._bracketed:
            pieces.end_list(decoder.removed_count)
            pieces.put(opening + 1)
        for index in range(decoder.added_count):
            pieces.put(first_added + decoder.added[index])
        pieces.end_list(decoder.added_count + (0 if self._bracketed else decoder.removed_count))
        pieces.put(opening + 2)
