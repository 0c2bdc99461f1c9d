"""What a checkpoint must know of its run to refuse any other. Every release must describe a run alike.

So a field at its default is left out, which lets a class gain fields, and so is one marked as tuning.
"""

import dataclasses
import inspect
import io
import json
import os
from collections.abc import Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import cached_property, partial
from hashlib import sha256
from numbers import Number
from types import FunctionType, MethodType, ModuleType
from typing import Any

import attrs

from branchwork._jobs._parcel import hook_plugins
from branchwork._plugins import Plugins
from branchwork._problem import Problem
from branchwork._sink import Sink
from branchwork._strategy import Strategy
from branchwork.graphs import Graph

_SCALARS = frozenset({type(None), bool, int, float, str})
_DEPTH = 4  # Of objects within objects. They may lead anywhere, and back again.
_LONGEST_SHOWN = 60


def describe(
    problem: Problem, strategy: Strategy, sink: Sink, limit: int | None, plugins: Plugins
) -> dict[str, str]:
    """Short texts under names that an error message can use."""
    facts: dict[str, Any] = {"problem": problem.name, "strategy": strategy.name, "sink": sink.name}
    facts |= {"version of the branch order": strategy.order_version, "limit": limit}
    for kind, component in (("problem", problem), ("strategy", strategy), ("sink", sink)):
        facts |= {f"{kind}'s {name}": value for name, value in _settings(component)}
    facts["number of elements"] = len(problem.elements)
    facts["set of hook plugins"] = [_plugin_name(plugin) for _, plugin in hook_plugins(plugins)] or None
    return {name: _brief(value) for name, value in facts.items() if value is not None or "'s " in name}


def _brief(value: Any) -> str:
    text = json.dumps(_outline(value, _DEPTH))
    return text if len(text) <= _LONGEST_SHOWN else f"sha256:{sha256(text.encode()).hexdigest()[:32]}"


def _settings(value: Any) -> Iterator[tuple[str, Any]]:
    """What an object was made from, as far as can be told."""
    kind = type(value)
    if attrs.has(kind):
        fields = [(field.name, _default(field), field) for field in attrs.fields(kind) if field.init]
    elif dataclasses.is_dataclass(kind):
        fields = [(field.name, field.default, field) for field in dataclasses.fields(kind) if field.init]
    else:
        fields = []
    for name, default, field in fields:
        if not field.metadata.get("tuning") and not _is_same(getattr(value, name), default):
            yield name.lstrip("_"), getattr(value, name)
    if not {"__attrs_attrs__", "__dataclass_fields__"} & vars(kind).keys():
        for name, held in sorted(getattr(value, "__dict__", {}).items()):
            if not isinstance(getattr(kind, name, None), cached_property):
                yield name, held


def _default(field: Any) -> Any:
    default = field.default
    if hasattr(default, "takes_self"):
        return attrs.NOTHING if default.takes_self else default.factory()
    return default


def _is_same(value: Any, default: Any) -> bool:
    if default is attrs.NOTHING or default is dataclasses.MISSING:
        return False
    return value is default or bool(_outline(value, _DEPTH) == _outline(default, _DEPTH))


def _outline(value: Any, depth: int) -> Any:
    """The value as JSON data, with nothing that differs from one process to the next."""
    if type(value) in _SCALARS:
        return value
    if isinstance(value, Graph):
        columns = [dict(value.attributes), dict(value.node_attributes)]
        return _outline([value.nodes, value.tails, value.heads, value.directed, *columns], depth)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(value, "tolist") and not isinstance(value, type):
        return _outline(value.tolist(), depth)
    if isinstance(value, str | bytes | Number):
        return str(value)
    if isinstance(value, Sequence):
        items = list(value)
        return items if set(map(type, items)) <= _SCALARS else [_outline(item, depth) for item in items]
    if isinstance(value, Set | Mapping):
        members = value.items() if isinstance(value, Mapping) else value
        return sorted((_outline(member, depth) for member in members), key=json.dumps)
    return [_name(value), _outline(_contents(value), depth - 1) if depth else None]


def _name(value: Any) -> str:
    if isinstance(value, io.IOBase):
        return "stream"
    return str(getattr(value, "__name__", type(value).__name__))


def _contents(value: Any) -> Any:
    if isinstance(value, type | ModuleType | io.IOBase):
        return None
    if isinstance(value, partial):
        return value.func, value.args, value.keywords
    if isinstance(value, MethodType):
        return value.__func__, value.__self__
    if isinstance(value, FunctionType):
        return _function_contents(value)
    if attrs.has(type(value)) or dataclasses.is_dataclass(value) or hasattr(value, "__dict__"):
        return dict(_settings(value))
    return None if " at 0x" in repr(value) else repr(value)


def _function_contents(function: FunctionType) -> Any:
    """Its text and the values that it refers to. Our own functions may be rewritten in a later release."""
    with suppress(ValueError):  # A variable of its closure may be unbound.
        variables = inspect.getclosurevars(function)
        if function.__module__.partition(".")[0] in (
            "branchwork",
            "branchwork_sinks",
            "branchwork_strategies",
        ):
            return variables.nonlocals
        return _source(function), function.__defaults__, variables.nonlocals, variables.globals
    return _source(function)


def _source(function: FunctionType) -> str:
    try:
        return inspect.getsource(function).strip()
    except (OSError, SyntaxError):
        return function.__code__.co_code.hex() + repr(
            [c for c in function.__code__.co_consts if type(c) in _SCALARS]
        )


def _plugin_name(plugin: object) -> str:
    path = getattr(getattr(plugin, "__loader__", None), "path", None)
    return os.path.basename(path) if path else _name(plugin)
