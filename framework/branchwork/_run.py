"""Runs a problem into a sink."""

import os
from collections.abc import Callable
from typing import Any

from branchwork._arguments import as_limit, check_problem
from branchwork._enumeration import Enumeration, PluginChoice, StrategyChoice
from branchwork._errors import Stop
from branchwork._plugins import Plugins
from branchwork._problem import Problem
from branchwork._sink import Sink, connect

CHECKPOINT_SECONDS = 60.0


def run(
    problem: Problem,
    sink: Sink | type[Sink] | str,
    *,
    strategy: StrategyChoice = None,
    limit: int | None = None,
    plugins: PluginChoice = (),
    progress: Callable[[int], object] | None = None,
    jobs: int = 1,
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
    checkpoint_every: float = CHECKPOINT_SECONDS,
) -> Any:
    """Deliver every solution, or the first ``limit``, to a sink or the sink of that name. Gives its result.

    ``progress`` is called between batches, which is often, with the number of solutions so far.

    ``jobs`` local processes (0: one a core), or the workers of a Dask ``client``, share the search; the
    solutions then come in no fixed order. With ``checkpoint``, the run is saved to that file every
    ``checkpoint_every`` seconds and on Ctrl-C or SIGTERM, and the same call resumes from it.
    """
    registry = Plugins.of(plugins)
    sink = registry.sink(sink)
    if jobs != 1 or client is not None or checkpoint is not None:
        from branchwork._jobs._long_run import LongRun

        check_problem(problem)
        return LongRun(
            problem=problem,
            sink=sink,
            strategy=registry.strategy(problem, strategy),
            limit=as_limit(limit),
            plugins=registry,
            progress=progress,
            jobs=jobs,
            client=client,
            checkpoint=checkpoint,
            every=checkpoint_every,
        ).run()
    enumeration = Enumeration(problem, strategy=strategy, limit=limit, plugins=registry)
    deliver = connect(sink, problem)
    try:
        for tape in enumeration:
            deliver(tape)
            if progress is not None:
                progress(tape.solutions)
    except Stop:
        pass
    return sink.result()
