"""The plugin manager: what is installed, plus what one caller brings. A ``Plugins`` never changes."""

import os
from collections.abc import Iterable, Mapping
from functools import cache
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeVar

import pluggy

from branchwork import _hookspecs
from branchwork._errors import InputError, PluginError
from branchwork._loading import blaming, entry_point_plugins, import_file, registrations
from branchwork._problem import Problem
from branchwork._sink import Sink
from branchwork._strategy import HOOKS, Strategy
from branchwork.graphs._reader import Reader

if TYPE_CHECKING:
    from branchwork._loading import Named

_KINDS: Mapping[str, type] = {"problems": Problem, "strategies": Strategy, "sinks": Sink, "readers": Reader}
T = TypeVar("T")


class Plugins:
    """Registered classes by name, and the plugins that implement search hooks."""

    def __init__(self, plugins: Iterable["Named"]) -> None:
        self._plugins = tuple(plugins)
        self._classes: dict[str, dict[str, Any]] = {kind: {} for kind in _KINDS}
        self.origins: dict[type, str] = {}
        for name, plugin in self._plugins:
            with blaming(name):
                for kind, cls in registrations(plugin, _KINDS):
                    self._admit(kind, cls, name)
        relay = self.manager().hook
        self.search_hooks = frozenset(hook for hook in HOOKS if getattr(relay, hook).get_hookimpls())
        self.problems: Mapping[str, type[Problem]] = MappingProxyType(self._classes["problems"])
        self.strategies: Mapping[str, type[Strategy]] = MappingProxyType(self._classes["strategies"])
        self.sinks: Mapping[str, type[Sink]] = MappingProxyType(self._classes["sinks"])
        self.readers: Mapping[str, type[Reader]] = MappingProxyType(self._classes["readers"])

    @staticmethod
    def of(plugins: "Plugins | Iterable[object]" = ()) -> "Plugins":
        """The installed plugins and these: modules, objects with hooks, classes, or paths of files."""
        if isinstance(plugins, Plugins):
            return plugins
        if isinstance(plugins, str) or not isinstance(plugins, Iterable):
            raise InputError(f"plugins must be a list, such as [{plugins!r}]")
        return _installed().adding(plugins)

    def adding(self, plugins: Iterable[object]) -> "Plugins":
        extra = [_named(plugin) for plugin in plugins]
        return Plugins([*self._plugins, *extra]) if extra else self

    def manager(self) -> pluggy.PluginManager:
        """A new pluggy manager with every plugin, so that a run can add its strategy's own hooks."""
        manager = pluggy.PluginManager(_hookspecs.PROJECT)
        manager.add_hookspecs(_hookspecs)
        for index, (name, plugin) in enumerate(self._plugins):
            if not isinstance(plugin, type) and not manager.is_registered(plugin):
                with blaming(name):
                    manager.register(plugin, f"{name} ({index})")
                    manager.check_pending()
        return manager

    def strategies_for(self, problem: Problem) -> dict[str, type[Strategy]]:
        return {name: cls for name, cls in self.strategies.items() if isinstance(problem, cls.solves)}

    def strategy(self, problem: Problem, choice: str | Strategy | type[Strategy] | None) -> Strategy:
        """The strategy that the caller chose, by name, class or instance; else the problem's default."""
        choice = choice or problem.default_strategy or self._first_strategy(problem)
        if isinstance(choice, str):
            known = self.strategies if choice in self.strategies else self.strategies_for(problem)
            choice = look_up("strategy", choice, known)
        strategy = choice() if isinstance(choice, type) else choice
        if not isinstance(strategy, Strategy):
            raise InputError(f"{choice!r} is not a strategy or the name of one")
        if not isinstance(problem, strategy.solves):
            raise InputError(f"strategy {strategy.name!r} does not solve {problem.name}")
        return strategy

    def _first_strategy(self, problem: Problem) -> str:
        for name in self.strategies_for(problem):
            return name
        raise InputError(f"no installed strategy solves {problem.name}; pass one as strategy=")

    def _admit(self, kind: str, cls: Any, origin: str) -> None:
        if not (isinstance(cls, type) and issubclass(cls, _KINDS[kind])):
            raise PluginError(f"register_{kind} gave {cls!r}, which is not a {_KINDS[kind].__name__} class")
        name = getattr(cls, "name")  # noqa: B009 - every kind has one
        holder = self._classes[kind].setdefault(name, cls)
        if holder is not cls:
            raise PluginError(f"the name {name!r} is already used by {self.origins[holder]}")
        self.origins.setdefault(cls, origin)


def look_up(kind: str, name: str, known: Mapping[str, T]) -> T:
    if name not in known:
        raise InputError(f"unknown {kind} {name!r}; choose from {', '.join(sorted(known)) or 'none'}")
    return known[name]


@cache
def _installed() -> Plugins:
    """Scanning the environment takes milliseconds, which is too long to repeat for every small run."""
    return Plugins(entry_point_plugins())


def _named(plugin: object) -> "Named":
    if isinstance(plugin, str | os.PathLike):
        return os.fspath(plugin), import_file(plugin)
    return getattr(plugin, "__name__", type(plugin).__name__), plugin
