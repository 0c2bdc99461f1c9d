"""Where a sink's output goes: a path, a stream or standard output."""

import codecs
import io
import os
import sys
from typing import IO, Any, TypeAlias

from branchwork._errors import InputError
from branchwork._output.atomic_file import AtomicFile

Target: TypeAlias = str | os.PathLike[str] | IO[Any] | None
"""Where output may go: a path, a binary stream, a text stream, or None for standard output."""

_WRITE_BYTES = 1 << 18  # Linux can take several times as long over the same bytes in far larger writes.
_FILES = (io.FileIO, io.BufferedWriter, io.BufferedRandom)


class Destination:
    """Writes a sink's bytes to a path, a stream or standard output.

    A path gets its file only at ``finish``, so a failed run leaves an older file as it was. A stream is
    flushed after each write and left open.

    Args:
        target: A path, a binary stream, a text stream, or None for standard output.
        binary: Whether the bytes may be other than text. If not, each write must be whole characters of
            UTF-8.

    Raises:
        InputError: If the target is not a path or a stream, or binary output would go to a text stream or a
            terminal.
        OSError: If the file cannot be made.

    Examples:
        >>> from pathlib import Path
        >>> from branchwork.output import Destination
        >>> destination = Destination("out.txt")
        >>> destination.write(b"done")
        >>> Path("out.txt").exists()
        False
        >>> destination.finish()
        >>> Path("out.txt").read_text()
        'done'
    """

    def __init__(self, target: Target, *, binary: bool = False) -> None:
        self._file = AtomicFile(target) if isinstance(target, str | os.PathLike) else None
        self._stream: Any = (
            self._file.stream if self._file else _bytes_side(sys.stdout if target is None else target)
        )
        self._as_text = _takes_text(self._stream)
        if binary and self._as_text:
            raise InputError("binary output needs a path or a binary stream, not a text stream")
        if binary and isinstance(self._stream, io.IOBase) and self._stream.isatty():
            raise InputError("binary output is not for a terminal; name a file with -o")

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._file.name if self._file else self._stream!r}>"

    def write(self, data: bytes | memoryview) -> None:
        """Write some bytes and flush them.

        Args:
            data: The bytes.

        Raises:
            OSError: If they cannot be written.
        """
        try:
            self._send(data)
            self._stream.flush()
        except OSError as error:
            if self._file is None:
                raise
            self._file.discard()
            raise self._file.blamed(error) from None

    def finish(self) -> None:
        """End the output. If the target is a path, its file now appears."""
        if self._file:
            self._file.commit()
            self._file = None

    def _send(self, data: bytes | memoryview) -> None:
        if type(self._stream) in _FILES:
            for start in range(0, len(data), _WRITE_BYTES):
                self._send_part(memoryview(data)[start : start + _WRITE_BYTES])
        else:  # Any other stream might keep a view, or need real bytes.
            self._send_part(bytes(data))

    def _send_part(self, data: bytes | memoryview) -> None:
        if self._as_text:
            self._stream.write(str(data, "utf-8"))
        elif isinstance(self._stream, io.RawIOBase):  # It may take only a part.
            while data:
                data = data[self._stream.write(data) or 0 :]
        else:
            self._stream.write(data)


def _bytes_side(stream: Any) -> Any:
    """The binary stream below a text stream, unless the caller has chosen another encoding for it."""
    if not (hasattr(stream, "write") and hasattr(stream, "flush")):
        raise InputError(f"output must be a path or a stream, not {stream!r}")
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.flush()
    return stream.buffer if stream is sys.stdout or codecs.lookup(stream.encoding).name == "utf-8" else stream


def _takes_text(stream: Any) -> bool:
    return isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")
