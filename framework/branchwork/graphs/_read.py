"""Reading a graph from a file."""

import os
from pathlib import Path
from typing import Any, BinaryIO

import attrs

from branchwork._errors import InputError
from branchwork.graphs._formats.edgelist import EdgeList
from branchwork.graphs._graph import Graph
from branchwork.graphs._source import Source


def read_graph(
    file: str | os.PathLike[str] | BinaryIO,
    *,
    format: str | None = None,
    directed: bool | None = None,
    plugins: Any = (),
    **options: Any,
) -> Graph:
    """Read a graph from a path or a binary stream."""
    if isinstance(file, str | os.PathLike):
        try:
            source = Source(Path(file).read_bytes(), os.fspath(file))
        except OSError as error:
            raise InputError(f"{file}: {error.strerror}") from None
    else:
        source = Source(file.read(), "<stream>")
    return attrs.evolve(EdgeList().read(source), directed=directed)
