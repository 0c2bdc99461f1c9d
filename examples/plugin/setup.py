"""Compiles the search against the .pxd files of the installed Branchwork."""

from importlib.util import find_spec
from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

branchwork = find_spec("branchwork")
if branchwork is None or branchwork.origin is None:
    raise SystemExit("Install Branchwork first, and then this package with pip's --no-build-isolation.")

setup(
    ext_modules=cythonize(
        "branchwork_sums/_search.py",
        build_dir="build/cython",
        include_path=[str(Path(branchwork.origin).parent.parent)],
        compiler_directives={"language_level": 3, "annotation_typing": False, "infer_types": True},
    )
)
