"""Puts a long run together from the caller's choices."""

import os
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, nullcontext
from numbers import Integral, Real
from typing import Any

from attrs import frozen

from branchwork._enumeration import Enumeration
from branchwork._errors import InputError
from branchwork._jobs._checkpoint import Checkpoint, State
from branchwork._jobs._courier import Courier
from branchwork._jobs._crew import Crew, Solo
from branchwork._jobs._director import Director
from branchwork._jobs._harvest import Feeding, Merging
from branchwork._jobs._identity import describe
from branchwork._jobs._job import Worker
from branchwork._jobs._parcel import Parcel
from branchwork._jobs._processes import Processes
from branchwork._plugins import Plugins
from branchwork._problem import Problem
from branchwork._sink import Sink, receiver_of
from branchwork._strategy import Strategy


@frozen(kw_only=True)
class LongRun:
    problem: Problem
    sink: Sink
    strategy: Strategy
    limit: int | None
    plugins: Plugins
    progress: Callable[[int], object] | None
    jobs: int
    client: Any
    checkpoint: str | os.PathLike[str] | None
    every: float

    def __attrs_post_init__(self) -> None:
        if not (isinstance(self.jobs, Integral) and self.jobs >= 0):
            raise InputError(f"jobs must be a whole number, or 0 for every core, not {self.jobs!r}")
        if self.client is not None and not hasattr(self.client, "register_plugin"):
            raise InputError(f"client must be a distributed.Client, not {self.client!r}")
        if self.client is not None and self.jobs != 1:
            raise InputError("give either jobs or a cluster, not both")
        if not isinstance(self.checkpoint, str | os.PathLike | None) or self.checkpoint == "":
            raise InputError(f"checkpoint must be the path of a file, not {self.checkpoint!r}")
        if not (isinstance(self.every, Real) and self.every > 0):
            raise InputError(f"the time between checkpoints must be a number above 0, not {self.every!r}")

    def run(self) -> Any:
        problem, sink, courier = self.problem, self.sink, Courier(self.problem)
        receiver_of(sink)
        harvest = Merging(sink, problem, courier) if sink.mergeable else Feeding(sink, problem)
        worker = Worker(problem, self.strategy, self.plugins, courier, harvest.blank)
        if not sink.mergeable:  # A strategy that declines must do so before a file is emptied.
            Enumeration(problem, strategy=self.strategy, plugins=self.plugins)
        with self._locked_checkpoint() as checkpoint:
            state = (checkpoint and checkpoint.load()) or State()
            director = Director(
                state,
                harvest,
                limit=self.limit,
                progress=self.progress,
                checkpoint=checkpoint,
                every=self.every,
            )
            with closing(self._crew(worker, director, harvest)) as crew:
                harvest.open(state.sink, resumable=checkpoint is not None)
                if isinstance(harvest, Feeding) and state.sink is None:
                    director.save()  # The sink's starting point, before any solution.
                with director.interruption if checkpoint else nullcontext():
                    director.direct(crew)
        if director.interruption.caught:
            director.interruption.pass_on()
        return harvest.result()

    @contextmanager
    def _locked_checkpoint(self) -> Iterator[Checkpoint | None]:
        if self.checkpoint is None:
            yield None
            return
        run = describe(self.problem, self.strategy, self.sink, self.limit, self.plugins)
        checkpoint = Checkpoint(self.checkpoint, run, self.problem)
        with checkpoint.locked():
            yield checkpoint

    def _crew(self, worker: Worker, director: Director, harvest: Merging | Feeding) -> Crew:
        if self.client is not None:
            from branchwork._jobs._cluster import Cluster

            return Cluster(Parcel(worker), self.client)
        if (count := int(self.jobs) or _cores()) > 1:
            return Processes(Parcel(worker), count)
        return Solo(worker, director.watch, harvest.deliver if isinstance(harvest, Feeding) else None)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
