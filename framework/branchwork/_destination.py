"""Where output goes. A file appears under its name only once it is complete."""

import os
import stat
import weakref
from contextlib import suppress
from typing import BinaryIO


class OutputFile:
    """Write to ``stream``, then ``commit`` or ``discard``. One that is merely dropped is discarded.

    A regular file is written beside its place and then renamed, so a failed run leaves the old one as it
    was. A symbolic link is followed. A device or a pipe is written directly.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.name = os.fspath(path)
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
