"""The parent's loop: hand out jobs, take in their outcomes, and save in between."""

from collections.abc import Callable
from math import inf
from time import monotonic

from branchwork._errors import PluginError
from branchwork._jobs.checkpoint.file import Checkpoint, State
from branchwork._jobs.collectors import Collector, MergingCollector
from branchwork._jobs.executors.base import Executor
from branchwork._jobs.executors.inline import InlineExecutor
from branchwork._jobs.interval_queue import IntervalQueue
from branchwork._jobs.job import Job, Outcome
from branchwork._jobs.signals import Interruption

_TRIAL_SECONDS = 0.1  # A state that cannot be saved should fail the run now, and not after an hour.


class Coordinator:
    def __init__(
        self,
        state: State,
        collector: Collector,
        *,
        limit: int | None,
        progress: Callable[[int], object] | None,
        checkpoint: Checkpoint | None,
        every: float,
    ) -> None:
        self._queue = IntervalQueue(state.intervals if limit != 0 else ())
        self._solutions, self._order = state.solutions, state.order
        self._collector, self._limit, self._progress = collector, limit, progress
        self._checkpoint, self._every = checkpoint, every if checkpoint else inf
        self._next_save = monotonic() + min(every, _TRIAL_SECONDS) if checkpoint else inf
        self.interruption = Interruption()

    def run(self, executor: Executor) -> None:
        """Go on until the run is finished or interrupted."""
        while self._queue and not self.interruption.caught:
            self._hand_out(executor)
            outcome = executor.collect()
            if outcome is not None:
                self._take_in(outcome, executor)
            if self._collector.ending is not None:
                self._queue.clear()
            if self._collector.ending == "limit":
                self._solutions += self._room() or 0
            self.watch(0)
            if self._queue and monotonic() >= self._next_save:
                self.save()
        self.save()

    def watch(self, on_the_way: int) -> bool:
        if self._progress is not None:
            self._progress(self._solutions + on_the_way)
        return self.interruption.caught is not None

    def save(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.save(
                State(self._queue.left(), self._solutions, self._order, self._collector.save())
            )
            self._next_save = monotonic() + self._every

    def _hand_out(self, executor: Executor) -> None:
        queue, slots = self._queue, executor.slots()
        while queue.waiting and len(queue.running) < slots:
            if isinstance(executor, InlineExecutor):
                seconds = self._next_save - monotonic()
            else:
                seconds = min(queue.budget(slots, executor.can_recall), self._every)
            executor.submit(Job(queue.take(), seconds, self._collector.cells, self._room(), self._order))

    def _take_in(self, outcome: Outcome, executor: Executor) -> None:
        self._check_order(outcome.order)
        room = self._room()
        wanted = outcome.solutions if room is None else min(outcome.solutions, room)
        if wanted < outcome.solutions and isinstance(self._collector, MergingCollector):
            self._queue.put_back(outcome.interval)  # A result cannot be cut, but the job can be done again.
            return
        self._queue.settle(outcome, executor.slots())
        self._solutions += wanted
        if not (outcome.stopped or self._room() == 0 or isinstance(executor, InlineExecutor)):
            self._hand_out(executor)  # The worker need not wait for the sink.
        self._collector.take(outcome, wanted)
        if outcome.stopped or self._room() == 0:
            self._queue.clear()

    def _room(self) -> int | None:
        return None if self._limit is None else self._limit - self._solutions

    def _check_order(self, order: str | None) -> None:
        if order and self._order and order != self._order:
            raise PluginError(
                "the strategy's branches came in another order before, or in another process;"
                " it must not have changed, and must not follow the order of a set"
            )
        self._order = self._order or order
