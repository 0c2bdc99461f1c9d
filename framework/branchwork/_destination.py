"""Where output goes. A file appears under its name only once it is complete."""

import codecs
import io
import os
import stat
import sys
import weakref
from contextlib import suppress
from typing import IO, Any, BinaryIO, TypeAlias

from branchwork._errors import InputError

Target: TypeAlias = str | os.PathLike[str] | IO[Any] | None


class Destination:
    """Takes bytes for a path, a binary stream, a text stream, or standard output if ``target`` is None.

    A path gets its file only at ``finish``. A stream is flushed and left open. Unless ``binary``, each
    write must be whole characters of UTF-8.
    """

    def __init__(self, target: Target, *, binary: bool = False) -> None:
        self._file = OutputFile(target) if isinstance(target, str | os.PathLike) else None
        self._stream: Any = (
            self._file.stream if self._file else _bytes_side(sys.stdout if target is None else target)
        )
        self._as_text = _takes_text(self._stream)
        if binary and self._as_text:
            raise InputError("binary output needs a path or a binary stream, not a text stream")
        if binary and isinstance(self._stream, io.IOBase) and self._stream.isatty():
            raise InputError("binary output is not for a terminal; name a file with -o")

    def write(self, data: bytes) -> None:
        """Send it on at once."""
        try:
            self._send(data)
            self._stream.flush()
        except OSError as error:
            if self._file is None:
                raise
            self._file.discard()
            raise self._file.blamed(error) from None

    def finish(self) -> None:
        if self._file:
            self._file.commit()
            self._file = None

    def _send(self, data: bytes) -> None:
        if self._as_text:
            self._stream.write(data.decode())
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


class OutputFile:
    """Write to ``stream``, then ``commit`` or ``discard``. One that is merely dropped is discarded.

    A regular file is written beside its place and then renamed, so a failed run leaves the old one as it
    was. A symbolic link is followed. A device or a pipe is written directly.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.name = os.fspath(path)
        if not self.name:
            raise InputError("the name of the output file is empty")
        self._target = os.path.realpath(path)
        self._partial = _partial_name(self._target) if _is_replaceable(self.name) else None
        try:
            self.stream: BinaryIO = self._open()
        except OSError as error:
            raise self.blamed(error) from None
        self.discard = weakref.finalize(self, _discard, self.stream, self._partial, os.getpid())

    def commit(self) -> None:
        try:
            self.stream.flush()
            if self._partial:
                os.fsync(self.stream.fileno())  # Some file systems tell of a full disk only now.
            self.stream.close()
            if self._partial:
                os.replace(self._partial, self._target)
        except OSError as error:
            raise self.blamed(error) from None
        finally:
            self.discard()

    def blamed(self, error: OSError) -> OSError:
        """The same error, about the name that the caller knows."""
        return OSError(error.errno, error.strerror, self.name)

    def _open(self) -> BinaryIO:
        if self._partial is None:
            return open(self.name, "ab")
        with suppress(FileNotFoundError):
            os.close(os.open(self._target, os.O_WRONLY))  # Renaming would get past a write protection.
        stream = open(self._partial, "xb")  # noqa: SIM115 - commit or discard closes it
        with suppress(OSError):
            os.chmod(self._partial, stat.S_IMODE(os.stat(self._target).st_mode))
        return stream


def _is_replaceable(name: str) -> bool:
    """Whether it is, or will be, a regular file, and not one that the shell has opened for us."""
    if not os.path.basename(name) or os.path.abspath(name).startswith(("/dev/std", "/dev/fd/", "/proc/")):
        return False
    try:
        return stat.S_ISREG(os.stat(name).st_mode)
    except FileNotFoundError:
        return True


def _partial_name(target: str) -> str:
    folder, name = os.path.split(target)
    return os.path.join(folder, f"{name[:50]}.{os.urandom(4).hex()}.partial")


def _discard(stream: BinaryIO, partial: str | None, owner: int) -> None:
    if os.getpid() != owner:  # A forked worker must leave its parent's file alone.
        return
    with suppress(OSError):
        stream.close()
    if partial:
        with suppress(OSError):
            os.remove(partial)
