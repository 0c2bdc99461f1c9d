"""The three ways in which what the jobs find reaches the caller's sink."""

from abc import ABC, abstractmethod
from time import perf_counter
from typing import Any, Literal

from branchwork._core.component import overrides
from branchwork._core.delivery import connect, reconnect
from branchwork._core.problem import Problem
from branchwork._core.sink import Sink
from branchwork._errors import InputError, Stop
from branchwork._jobs.job import Outcome
from branchwork._jobs.serializer import Serializer
from branchwork._jobs.solution_tracker import SolutionTracker
from branchwork._output.line_sink import LineSink, LineWriter
from branchwork.tape import Tape

_BATCH_CELLS = 1 << 13
_FEWEST_CELLS, _MOST_CELLS = 1 << 6, 1 << 20
_COUNTED_BYTES = 1 << 18  # Few enough to stay in the cache.
_STREAMING_SECONDS = 0.25  # Neither a checkpoint nor its Ctrl-C can come in the middle of a job's tape.


class Collector(ABC):
    """``saved`` is None, or what ``save`` gave in an earlier run."""

    cells = _FEWEST_CELLS
    """How much tape to ask of the next job."""
    blank: bytes | None = None
    """The sink that each job is to have a copy of, if any."""
    line_writer: LineWriter | None = None
    """How each job is to make the sink's text, if it is."""
    ending: Literal["limit", "stop"] | None = None
    """Why the sink wants no more, if so, though jobs are still under way."""

    def __init__(self, sink: Sink, problem: Problem) -> None:
        self._sink, self._problem = sink, problem

    @abstractmethod
    def open(self, saved: Any, resumable: bool) -> None: ...

    @abstractmethod
    def take(self, outcome: Outcome, wanted: int) -> None:
        """Take that many of a job's solutions."""

    @abstractmethod
    def save(self) -> Any: ...

    @abstractmethod
    def result(self) -> Any: ...


class MergingCollector(Collector):
    """Each job has a sink of its own, and so must be taken whole."""

    def __init__(self, sink: Sink, problem: Problem, serializer: Serializer) -> None:
        super().__init__(sink, problem)
        self._serializer = serializer
        self._merged: list[Any] = []  # Empty until there is a solution, since None may be a result.
        self.blank = serializer.pack_sink(sink)

    def open(self, saved: Any, resumable: bool) -> None:
        self._sink.open(self._problem)
        self._merged = saved or []

    def take(self, outcome: Outcome, wanted: int) -> None:
        if outcome.solutions:
            result = self._serializer.unpack(outcome.found)
            self._merged = [self._sink.merge(self._merged[0], result) if self._merged else result]

    def save(self) -> Any:
        return self._merged

    def result(self) -> Any:
        return self._merged[0] if self._merged else self._sink.result()


class StreamingCollector(Collector):
    """The one sink gets the jobs' tapes, with a way back to the empty solution after each."""

    def open(self, saved: Any, resumable: bool) -> None:
        sink, problem = self._sink, self._problem
        if resumable and not (overrides(sink, Sink, "save") and overrides(sink, Sink, "resume")):
            raise InputError(f"sink {sink.name!r} cannot be checkpointed: it needs merge, or save and resume")
        state, last = saved or (None, ())
        self._tape, self._tracker = Tape(len(problem.elements)), SolutionTracker(len(problem.elements))
        self._tracker.begin_after(last)
        self._deliver = reconnect(sink, problem, state, last) if resumable else connect(sink, problem)

    def deliver(self, tape: Tape) -> None:
        self._tracker.follow(tape)
        self._deliver(tape)

    def take(self, outcome: Outcome, wanted: int) -> None:
        began, cells = perf_counter(), memoryview(outcome.found).cast("q")
        try:
            self._replay(cells, self._tape.solutions + wanted)
            if not outcome.stopped:
                self.deliver(self._tracker.way_back())
        except Stop:
            outcome.stopped = True
        if len(cells) >= _FEWEST_CELLS:
            affordable = int(len(cells) * _STREAMING_SECONDS / (perf_counter() - began))
            self.cells = max(_FEWEST_CELLS, min(affordable, 8 * self.cells, _MOST_CELLS))

    def save(self) -> Any:
        return self._sink.save(), tuple(self._tracker.last())

    def result(self) -> Any:
        return self._sink.result()

    def _replay(self, cells: memoryview, limit: int) -> None:
        for at in range(0, len(cells), _BATCH_CELLS):
            self._tape.clear()
            self._tape.extend(cells[at : at + _BATCH_CELLS])
            too_many = self._tape.solutions > limit
            self._tape.truncate(limit)
            self.deliver(self._tape)
            if too_many:
                return


class LineCollector(Collector):
    """The jobs make the text, which reaches the sink while they run. So no moment is fit for a checkpoint."""

    def __init__(self, sink: LineSink, problem: Problem, line_writer: LineWriter, limit: int | None) -> None:
        super().__init__(sink, problem)
        self.line_writer, self._on_lines, self._room = line_writer, sink.on_lines, limit

    def open(self, saved: Any, resumable: bool) -> None:
        self._sink.open(self._problem)

    def on_lines(self, text: memoryview) -> None:
        if self.ending is None:
            try:
                self._on_lines(self._within_limit(text))
            except Stop:
                self.ending = "stop"

    def take(self, outcome: Outcome, wanted: int) -> None:
        """The text has come already."""

    def save(self) -> Any:
        raise NotImplementedError

    def result(self) -> Any:
        return self._sink.result()

    def _within_limit(self, text: memoryview) -> memoryview:
        if self._room is None:
            return text
        import numpy as np

        for start in range(0, len(text), _COUNTED_BYTES):
            is_newline = np.frombuffer(text[start : start + _COUNTED_BYTES], np.uint8) == ord("\n")
            if (lines := int(np.count_nonzero(is_newline))) >= self._room:
                self.ending = "limit"
                return text[: start + np.flatnonzero(is_newline)[self._room - 1] + 1]
            self._room -= lines
        return text
