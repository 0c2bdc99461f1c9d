"""What a checkpoint must know of its run to refuse any other. Every release must describe a run alike.

So a field at its default is left out, which lets a class gain fields, and so is one marked as tuning.
"""

import json
import os
from hashlib import sha256
from typing import Any

from branchwork._jobs._outline import outline, settings
from branchwork._jobs._parcel import hook_plugins
from branchwork._plugins import Plugins
from branchwork._problem import Problem
from branchwork._sink import Sink
from branchwork._strategy import Strategy

_LONGEST_SHOWN = 60


def describe(
    problem: Problem, strategy: Strategy, sink: Sink, limit: int | None, plugins: Plugins
) -> dict[str, str]:
    """Short texts under names that an error message can use."""
    facts: dict[str, Any] = {"problem": problem.name, "strategy": strategy.name, "sink": sink.name}
    facts |= {"version of the branch order": strategy.order_version, "limit": limit}
    for kind, component in (("problem", problem), ("strategy", strategy), ("sink", sink)):
        facts |= {f"{kind}'s {name}": value for name, value in settings(component)}
    facts["number of elements"] = len(problem.elements)
    facts["list of elements"] = None if hasattr(problem, "graph") else problem.elements
    facts["set of hook plugins"] = [_plugin_name(plugin) for _, plugin in hook_plugins(plugins)] or None
    return {name: _brief(value) for name, value in facts.items() if value is not None or "'s " in name}


def _brief(value: Any) -> str:
    text = json.dumps(outline(value))
    return text if len(text) <= _LONGEST_SHOWN else f"sha256:{sha256(text.encode()).hexdigest()[:32]}"


def _plugin_name(plugin: object) -> str:
    path = getattr(getattr(plugin, "__loader__", None), "path", None)
    return os.path.basename(path) if path else getattr(plugin, "__name__", type(plugin).__name__)
