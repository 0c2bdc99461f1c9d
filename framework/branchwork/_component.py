"""What problems, strategies and sinks have in common: a name, and a guard against misspelt methods."""

import re
from typing import Any, ClassVar

from branchwork._errors import PluginError


class Component:
    name: ClassVar[str]
    """What users call it. By default the class's name in kebab case."""

    _optional_methods: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if "name" not in vars(cls):
            cls.name = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", cls.__name__).lower()
        _refuse_near_misses(cls)


def overrides(instance: object, base: type, method: str) -> bool:
    return getattr(type(instance), method) is not getattr(base, method)


def _refuse_near_misses(cls: type[Component]) -> None:
    """A misspelt method would leave the default in force, and the run silently wrong."""
    own = vars(cls)
    for found, value in own.items():
        if (
            not callable(value)
            or found.startswith("_")
            or any(hasattr(base, found) for base in cls.__bases__)
        ):
            continue
        for meant in cls._optional_methods:
            if meant not in own and _one_slip_apart(found, meant):
                raise PluginError(f"{cls.__name__}.{found} is never called; did you mean {meant}?")


def _one_slip_apart(found: str, meant: str) -> bool:
    """Equal, but for case, underscores, and one letter dropped, added, changed or moved."""

    def spellings(word: str) -> set[str]:
        word = word.lower().replace("_", "")
        return {word[:at] + word[at + 1 :] for at in range(len(word) + 1)}

    return found[0] == meant[0] and not spellings(found).isdisjoint(spellings(meant))
