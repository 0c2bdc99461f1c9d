"""Imports the hot modules from their .py source, where indexes are checked and every field can be read."""

import sys
from contextlib import contextmanager
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader

PACKAGES = ("branchwork", "branchwork_sinks", "branchwork_strategies")


class SourceFinder:
    @staticmethod
    def find_spec(name, path, target=None):
        if path and name.partition(".")[0] in PACKAGES:
            return FileFinder(path[0], (SourceFileLoader, SOURCE_SUFFIXES)).find_spec(name)
        return None


def _take_modules():
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] in PACKAGES}


@contextmanager
def sources():
    """Imports in this block give private, uncompiled copies of our modules."""
    compiled = _take_modules()
    sys.meta_path.insert(0, SourceFinder)
    try:
        yield
    finally:
        sys.meta_path.remove(SourceFinder)
        _take_modules()
        sys.modules.update(compiled)
