"""The parent's loop: hand out jobs, take in their outcomes, and save in between."""

from collections.abc import Callable
from math import inf
from time import monotonic

from branchwork._errors import PluginError
from branchwork._jobs._agenda import Agenda
from branchwork._jobs._checkpoint import Checkpoint, State
from branchwork._jobs._crew import Crew, Solo
from branchwork._jobs._harvest import Harvest, Merging
from branchwork._jobs._job import Job, Outcome
from branchwork._jobs._signals import Interruption

_TRIAL_SECONDS = 0.1  # A state that cannot be saved should fail the run now, and not after an hour.


class Director:
    def __init__(
        self,
        state: State,
        harvest: Harvest,
        *,
        limit: int | None,
        progress: Callable[[int], object] | None,
        checkpoint: Checkpoint | None,
        every: float,
    ) -> None:
        self._agenda = Agenda(state.intervals if limit != 0 else ())
        self._solutions, self._order = state.solutions, state.order
        self._harvest, self._limit, self._progress = harvest, limit, progress
        self._checkpoint, self._every = checkpoint, every if checkpoint else inf
        self._next_save = monotonic() + min(every, _TRIAL_SECONDS) if checkpoint else inf
        self.interruption = Interruption()

    def direct(self, crew: Crew) -> None:
        """Go on until the run is finished or interrupted."""
        while self._agenda and not self.interruption.caught:
            self._hand_out(crew)
            outcome = crew.collect()
            if outcome is not None:
                self._take_in(outcome, crew)
            self.watch(0)
            if self._agenda and monotonic() >= self._next_save:
                self.save()
        self.save()

    def watch(self, on_the_way: int) -> bool:
        if self._progress is not None:
            self._progress(self._solutions + on_the_way)
        return self.interruption.caught is not None

    def save(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.save(
                State(self._agenda.left(), self._solutions, self._order, self._harvest.save())
            )
            self._next_save = monotonic() + self._every

    def _hand_out(self, crew: Crew) -> None:
        agenda, slots = self._agenda, crew.slots()
        while agenda.waiting and len(agenda.running) < slots:
            if isinstance(crew, Solo):
                seconds = self._next_save - monotonic()
            else:
                seconds = min(agenda.budget(slots, crew.can_recall), self._every)
            crew.submit(Job(agenda.take(), seconds, self._harvest.cells, self._room(), self._order))

    def _take_in(self, outcome: Outcome, crew: Crew) -> None:
        self._check_order(outcome.order)
        room = self._room()
        wanted = outcome.solutions if room is None else min(outcome.solutions, room)
        if wanted < outcome.solutions and isinstance(self._harvest, Merging):
            self._agenda.put_back(outcome.interval)  # A result cannot be cut, but the job can be done again.
            return
        self._agenda.settle(outcome, crew.slots())
        self._solutions += wanted
        if not (outcome.stopped or self._room() == 0 or isinstance(crew, Solo)):
            self._hand_out(crew)  # The worker need not wait for the sink.
        self._harvest.take(outcome, wanted)
        if outcome.stopped or self._room() == 0:
            self._agenda.clear()

    def _room(self) -> int | None:
        return None if self._limit is None else self._limit - self._solutions

    def _check_order(self, order: str | None) -> None:
        if order and self._order and order != self._order:
            raise PluginError(
                "the strategy's branches came in another order before, or in another process;"
                " it must not have changed, and must not follow the order of a set"
            )
        self._order = self._order or order
