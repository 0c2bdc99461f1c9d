"""Runs a problem into a sink."""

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
) -> Any:
    """Deliver every solution, or the first ``limit``, to a sink or the sink of that name. Gives its result."""
    registry = Plugins.of(plugins)
    if isinstance(sink, str):
        sink = look_up("sink", sink, registry.sinks)()
    enumeration = Enumeration(problem, strategy=strategy, limit=limit, plugins=registry)
    deliver = connect(sink, problem)
    try:
        for tape in enumeration:
            deliver(tape)
    except Stop:
        pass
    return sink.result()
