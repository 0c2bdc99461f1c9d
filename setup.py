"""Compiles every module that has a .pxd beside it. All other settings are in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

ROOTS = ["framework", "strategies", "sinks"]
C_ONLY = {"branchwork.intrinsics"}  # Its .pxd holds the C; its .py holds the Python twins.
SHARED_UTILITIES = "branchwork._cython_utilities"  # One copy of the memoryview code for all modules.
FLAGS = [] if os.name == "nt" else ["-O3", "-g0"]
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}


def hot_modules() -> list[Extension]:
    sources = {
        ".".join(declarations.relative_to(root).with_suffix("").parts): declarations.with_suffix(".py")
        for root in ROOTS
        for declarations in sorted(Path(root).rglob("*.pxd"))
    }
    return [
        Extension(name, [str(source)], extra_compile_args=FLAGS)
        for name, source in sources.items()
        if name not in C_ONLY
    ]


if __name__ == "__main__":
    utilities = Extension(
        SHARED_UTILITIES, ["framework/branchwork/_cython_utilities.c"], extra_compile_args=FLAGS
    )
    setup(
        ext_modules=cythonize(
            [*hot_modules(), utilities],
            build_dir="build/cython",
            include_path=ROOTS,
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED_UTILITIES,
        ),
        options={"build_ext": {"parallel": os.cpu_count()}},
    )
