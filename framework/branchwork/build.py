"""Compiles the modules of a package that have a ``.pxd`` beside them. It needs the ``compile`` extra.

Branchwork's own build uses this module too, so it imports nothing that is compiled or needs a library.
"""

import os
import re
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from branchwork._cython_source import staged_declarations, staged_source

__all__ = ["extensions"]

_INSTALLED = Path(__file__).parent.parent
# In these the .pxd is C, and the .py is its Python twin.
_C_ONLY = {"branchwork._kernels", "branchwork._native", "branchwork._rows", "branchwork.intrinsics"}
_FLAGS = [] if os.name == "nt" else ["-O3", "-g0"]


def extensions(
    *packages: str | os.PathLike[str],
    checks: bool = True,
    build_dir: str | os.PathLike[str] = "build/cython",
    shared_utilities: str | None = None,
) -> list[Any]:
    """Translate to C every module that has a ``.pxd`` beside it, with the settings that Branchwork is made for.

    The ``.pxd`` gives the C types. Annotations are ignored, and the types of local variables are inferred. A
    module is translated again only if it, a ``.pxd`` that it needs or a setting has changed.

    Args:
        *packages: The folders of top-level packages. All the folders below them are searched too.
        checks: Whether a bad index, a None, a division by zero and an overflow raise exceptions. Without
            checks they may crash or give wrong results, and so may a negative index or the division of a
            negative number.
        build_dir: The folder for the C files.
        shared_utilities: The name of a further module to make, for the support code that each module would
            otherwise have its own copy of.

    Returns:
        The extensions, for the ``ext_modules`` of ``setuptools.setup``.

    Raises:
        ValueError: If one of the folders has no such module.

    Examples:
        >>> from pathlib import Path
        >>> from branchwork.build import extensions
        >>> Path("sums").mkdir()
        >>> _ = Path("sums/twice.py").write_text("def twice(number): return 2 * number")
        >>> _ = Path("sums/twice.pxd").write_text("cpdef long twice(long number)")
        >>> [extension.name for extension in extensions("sums")]
        ['sums.twice']
    """
    sources: dict[str, Path] = {}
    for package in map(Path, packages):
        found = dict(_staged(package, Path(build_dir), checks))
        if not found:
            raise ValueError(f"{package} has no .py file with a .pxd beside it")
        sources |= found
    search_path = [Path(build_dir), *(Path(package).parent for package in packages)]
    return _translated(sources, search_path, checks, shared_utilities)


def _staged(package: Path, stage: Path, checks: bool) -> Iterator[tuple[str, Path]]:
    """Copy a package's declarations and their modules to the stage. Gives the modules' names and new paths."""
    for stale in (stage / package.resolve().name).rglob("*.pxd"):
        if not (package / stale.relative_to(stage / package.resolve().name)).exists():
            stale.unlink()
    for declarations in sorted(package.rglob("*.pxd")):
        path = package.resolve().name / declarations.relative_to(package)
        for folder in path.parents[:-1]:
            _update(stage / folder / "__init__.py", "")
        _update(stage / path, staged_declarations(declarations.read_text("utf-8-sig")))
        name, source = ".".join(path.with_suffix("").parts), declarations.with_suffix(".py")
        if source.exists() and name not in _C_ONLY:
            _update(stage / path.with_suffix(".py"), staged_source(source.read_bytes(), checks))
            yield name, stage / path.with_suffix(".py")


def _update(file: Path, text: str) -> bool:
    """Give a file this text, and say whether that changed it. Otherwise it keeps its time."""
    if file.exists() and file.read_text("utf-8") == text:
        return False
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, "utf-8")
    return True


def _directives(checks: bool) -> dict[str, Any]:
    checked = ("boundscheck", "wraparound", "initializedcheck", "nonecheck", "overflowcheck")
    return dict.fromkeys(checked, checks) | {
        "cdivision": not checks,
        "language_level": 3,
        "annotation_typing": False,  # `int` would mean Python's, and override the .pxd.
        "infer_types": True,
        "auto_pickle": False,
    }


def _translated(
    sources: dict[str, Path], search_path: Sequence[Path], checks: bool, shared_utilities: str | None = None
) -> list[Any]:
    from importlib.metadata import version

    from Cython.Build import cythonize
    from setuptools import Extension

    search_path, directives = [*search_path, _INSTALLED], _directives(checks)
    for name, source in sources.items():  # Cython overlooks settings, and `from package cimport module`.
        needed = sorted(map(Path.read_bytes, [source, *_cimported([name], search_path)]))
        digest = sha256(repr([needed, directives, shared_utilities, version("Cython")]).encode()).hexdigest()
        if _update(source.with_suffix(".digest"), digest):
            source.with_suffix(".c").unlink(missing_ok=True)
    if shared_utilities is not None:
        sources = sources | {
            shared_utilities: search_path[0].joinpath(*shared_utilities.split(".")).with_suffix(".c")
        }
    modules = [Extension(name, [str(source)], extra_compile_args=_FLAGS) for name, source in sources.items()]
    translate: Any = cythonize
    return list(
        translate(
            modules,
            include_path=list(map(str, search_path)),
            compiler_directives=directives,
            shared_utility_qualified_name=shared_utilities,
            quiet=True,
        )
    )


def _cimported(modules: list[str], search_path: Sequence[Path]) -> set[Path]:
    """The .pxd files of these modules, and all that those need, directly or not."""
    found: set[Path] = set()
    while modules:
        parts = modules.pop().split(".")
        files = (root.joinpath(*parts).with_suffix(".pxd") for root in search_path)
        file = next(filter(Path.exists, files), None)
        if file is not None and file not in found:
            found.add(file)
            for package, names in re.findall(
                r"(?:from (\S+) )?cimport ([\w., ]+|\([^)]*)", file.read_text("utf-8")
            ):
                if package.startswith("."):
                    level = len(package) - len(package.lstrip("."))
                    package = ".".join(filter(None, [*parts[:-level], package[level:]]))
                modules += [f"{package}.{name}".strip(".") for name in re.findall(r"[\w.]+", names)]
                modules += [package] if package else []
    return found
