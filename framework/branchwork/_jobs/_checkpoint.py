"""The checkpoint file: JSON with a digest of itself, replaced in one step, and used by one run at a time."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from typing import Any

from attrs import define, field

from branchwork._errors import InputError, PluginError
from branchwork._jobs._intervals import Interval
from branchwork._jobs._plain import NotPlainError, PlainData
from branchwork._problem import Problem

_FORMAT, _VERSION = "branchwork checkpoint", 1
_OPENING = json.dumps({"format": _FORMAT})[:-1].encode()


@define
class State:
    """Every solution is either in the sink's state or in one of the intervals."""

    intervals: list[Interval] = field(factory=lambda: [Interval()])
    solutions: int = 0
    order: str | None = None
    sink: Any = None


class Checkpoint:
    def __init__(self, path: str | os.PathLike[str], run: dict[str, str], problem: Problem) -> None:
        self.name = os.fspath(path)
        self._path = os.path.realpath(path)
        self._run = run
        self._plain = PlainData(problem)
        self._is_new = False

    def load(self) -> State | None:
        """None if there is no file yet."""
        self._is_new = not os.path.exists(self._path)
        if self._is_new:
            return None
        document = self._read()
        try:
            self._compare(document["run"])
            intervals = [
                Interval(tuple(start), stop and tuple(stop)) for start, stop in document["intervals"]
            ]
            sink = self._plain.decode(document["sink"])
            return State(intervals, document["solutions"], document["order"], sink)
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise self._refusal("is damaged") from error

    def save(self, state: State) -> None:
        if self._is_new and os.path.exists(self._path):  # The sink has made it since `load`.
            raise self._refusal("is also the output; give them different names")
        self._is_new = False
        document = {
            "format": _FORMAT,
            "version": _VERSION,
            "run": self._run,
            "order": state.order,
            "solutions": state.solutions,
            "intervals": [[interval.start, interval.stop] for interval in state.intervals],
            "sink": self._encode(state.sink),
        }
        with self._blamed():
            _replace(self._path, json.dumps({**document, "sha256": _digest(document)}) + "\n")

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other processes out. The system frees the lock however this one ends."""
        if os.path.exists(self._path) and not os.path.isfile(self._path):
            raise self._refusal("is not a regular file")
        name = f"{self._path}.lock"
        with self._blamed():
            lock = open(name, "ab")  # noqa: SIM115 - closed below
        with lock:
            if not _acquire(lock.fileno(), name):
                raise self._refusal("is in use by another run")
            try:
                yield
            finally:
                with suppress(OSError):
                    os.remove(name)

    def _read(self) -> dict[str, Any]:
        with self._blamed(), open(self._path, "rb") as file:
            if file.read(len(_OPENING)) != _OPENING:
                raise self._refusal("is damaged, or is not a Branchwork checkpoint")
            text = _OPENING + file.read()
        try:
            document: dict[str, Any] = json.loads(text)
        except (ValueError, RecursionError):
            raise self._refusal("is damaged") from None
        if document.get("version", _VERSION) != _VERSION:
            raise self._refusal(f"has version {document['version']}, and this release reads only {_VERSION}")
        if document.pop("sha256", None) != _digest(document):
            raise self._refusal("is damaged")
        return document

    def _compare(self, run: dict[str, str]) -> None:
        for name in {**self._run, **run}:
            then, now = run.get(name, "not given"), self._run.get(name, "not given")
            if then != now:
                change = "differs" if "sha256:" in then + now else f"was {then} and is now {now}"
                raise self._refusal(f"is from another run: the {name} {change}")

    def _encode(self, sink: Any) -> Any:
        try:
            return self._plain.encode(sink)
        except NotPlainError as error:
            raise PluginError(
                f"sink {self._run['sink']} gave a {error}; a checkpoint needs plain data"
            ) from None

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"checkpoint {self.name} {reason}")

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise OSError(error.errno, error.strerror, self.name) from None


def _digest(document: dict[str, Any]) -> str:
    return sha256(json.dumps(document).encode()).hexdigest()


def _replace(path: str, text: str) -> None:
    """The lock makes a fixed name safe, and with one, kills cannot pile up partial files."""
    partial = f"{path}.partial"
    with open(partial, "w", encoding="ascii") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    os.replace(partial, path)


def _acquire(descriptor: int, name: str) -> bool:
    if sys.platform == "win32":
        return True
    import fcntl

    try:
        # Unlike flock, this is not shared with forked workers.
        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return os.path.samestat(os.fstat(descriptor), os.stat(name))  # Its last holder may have removed it.
    except (BlockingIOError, PermissionError, FileNotFoundError):
        return False
    except OSError:  # Some network file systems have no locks.
        return True
