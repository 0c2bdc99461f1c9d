"""Checks of the arguments that several public functions take."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any

from branchwork._errors import InputError, PluginError
from branchwork._problem import Problem


def check_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise InputError(f"expected a problem, such as Arborescences(graph), not {type(problem).__name__}")
    if not hasattr(type(problem), "elements") and not hasattr(problem, "elements"):
        raise PluginError(f"problem {problem.name!r} has no `elements`")


def whole_number(name: str, value: Any) -> int:
    if not (isinstance(value, Integral) and int(value) >= 0):
        raise InputError(f"{name} must be a whole number from 0 up, not {value!r}")
    return int(value)


def as_limit(limit: object) -> int | None:
    return None if limit is None else whole_number("limit", limit)


def as_position(name: str, path: Any) -> tuple[int, ...]:
    if not isinstance(path, Iterable):
        hint = "; a finished run has no position" if path is None else ""
        raise InputError(f"{name} must be a tuple of branch numbers, not {path!r}{hint}")
    return tuple(whole_number(f"each branch of the position {name}", branch) for branch in path)
