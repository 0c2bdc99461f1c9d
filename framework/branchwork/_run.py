"""Runs a problem into a sink."""

from collections.abc import Callable
from typing import Any

from branchwork._enumeration import Enumeration, PluginChoice, StrategyChoice
from branchwork._errors import Stop
from branchwork._plugins import Plugins, look_up
from branchwork._problem import Problem
from branchwork._sink import Sink, connect


def run(
    problem: Problem,
    sink: Sink | str,
    *,
    strategy: StrategyChoice = None,
    limit: int | None = None,
    plugins: PluginChoice = (),
    progress: Callable[[int], object] | None = None,
) -> Any:
    """Deliver every solution, or the first ``limit``, to a sink or the sink of that name. Gives its result.

    ``progress`` is called between batches, which is often, with the number of solutions so far.
    """
    registry = Plugins.of(plugins)
    if isinstance(sink, str):
        sink = look_up("sink", sink, registry.sinks)()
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
