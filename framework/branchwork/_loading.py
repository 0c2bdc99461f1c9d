"""Finds and imports plugins, and asks them what they offer. A plugin that fails is named, never dropped."""

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from inspect import isabstract
from types import ModuleType
from typing import Any, TypeAlias
from zlib import crc32

import pluggy

from branchwork import _hookspecs
from branchwork._errors import PluginError

Named: TypeAlias = tuple[str, object]


@contextmanager
def blaming(plugin_name: str) -> Iterator[None]:
    try:
        yield
    except (Exception, SystemExit) as error:
        ours = isinstance(error, PluginError | pluggy.PluginValidationError)
        cause = " ".join(str(error).split()) if ours else f"{type(error).__name__}: {error}"
        raise PluginError(f"plugin {plugin_name}: {cause}") from error


def entry_point_plugins() -> Iterator[Named]:
    from importlib.metadata import entry_points

    for entry in sorted(entry_points(group=_hookspecs.PROJECT), key=lambda entry: entry.value):
        with blaming(entry.value):
            plugin = entry.load()
        yield entry.value, plugin


def import_file(file: str | os.PathLike[str]) -> ModuleType:
    """Import a file under a name made from its path, so that another process can unpickle its classes."""
    path = os.path.realpath(file)
    name = f"_branchwork_plugin_{crc32(os.fsencode(path)):08x}"
    if name not in sys.modules:
        with blaming(os.fspath(file)):
            loader = SourceFileLoader(name, path)
            spec = spec_from_loader(name, loader)
            assert spec is not None
            sys.modules[name] = module_from_spec(spec)
            try:
                loader.exec_module(sys.modules[name])
            except BaseException:
                del sys.modules[name]
                raise
    return sys.modules[name]


def registrations(plugin: object, kinds: Mapping[str, type]) -> list[tuple[str, Any]]:
    """The classes that a plugin offers, each with its kind.

    A class offers itself. A module without registration hooks offers the classes in its ``__all__``, or
    else the public ones that it defines.
    """
    if isinstance(plugin, type):
        return _by_kind([plugin], kinds) or _refuse_class(plugin)
    manager = pluggy.PluginManager(_hookspecs.PROJECT)
    manager.add_hookspecs(_hookspecs)
    manager.register(plugin)
    answers = [(kind, answer) for kind in kinds for answer in getattr(manager.hook, f"register_{kind}")()]
    if answers or not isinstance(plugin, ModuleType):
        return [(kind, cls) for kind, classes in answers for cls in classes]
    return _by_kind(_public_values(plugin), kinds)


def _public_values(module: ModuleType) -> list[object]:
    if hasattr(module, "__all__"):
        return [getattr(module, name) for name in module.__all__]
    return [
        value
        for name, value in vars(module).items()
        if not name.startswith("_") and getattr(value, "__module__", None) == module.__name__
    ]


def _by_kind(values: list[object], kinds: Mapping[str, type]) -> list[tuple[str, Any]]:
    classes = [value for value in values if isinstance(value, type) and not isabstract(value)]
    return [(kind, cls) for cls in classes for kind, base in kinds.items() if issubclass(cls, base)]


def _refuse_class(plugin: type) -> Any:
    raise PluginError(f"it is no problem, strategy, sink or reader; for its hooks, pass {plugin.__name__}()")
