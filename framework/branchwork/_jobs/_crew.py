"""Whoever does the jobs."""

from abc import ABC, abstractmethod

from branchwork._jobs._job import Deliver, Job, Outcome, Watch, Worker

PATIENCE_SECONDS = 0.1


class Crew(ABC):
    can_recall = False
    """Whether it ends a job early when a worker is idle."""

    @abstractmethod
    def slots(self) -> int:
        """How many jobs to keep in flight."""

    @abstractmethod
    def submit(self, job: Job) -> None: ...

    @abstractmethod
    def collect(self) -> Outcome | None:
        """The outcome of some job, or None after a short wait. A job whose worker dies is done again."""

    @abstractmethod
    def close(self) -> None:
        """Abandon the jobs in flight."""


class Solo(Crew):
    """The calling process itself. It can feed the sink as it goes, and be called away between batches."""

    def __init__(self, worker: Worker, watch: Watch, deliver: Deliver | None) -> None:
        self._worker, self._watch, self._deliver = worker, watch, deliver
        self._jobs: list[Job] = []

    def slots(self) -> int:
        return 1

    def submit(self, job: Job) -> None:
        self._jobs.append(job)

    def collect(self) -> Outcome:
        return self._worker.do(self._jobs.pop(), self._watch, self._deliver)

    def close(self) -> None:
        self._jobs.clear()


def raised(answer: Outcome | BaseException) -> Outcome:
    if isinstance(answer, BaseException):
        raise answer
    return answer
