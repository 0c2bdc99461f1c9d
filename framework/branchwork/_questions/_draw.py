"""A sheet of solutions, each over the greyed graph."""

import os
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from itertools import islice
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any

from branchwork._attributes import graph_part
from branchwork._errors import InputError
from branchwork._problem import Problem

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("svg", "png", "pdf")
MAX_PANELS = 100
_MAX_NODES, _MAX_EDGES = 1_000, 5_000


def draw(
    problem: Problem,
    solutions: Iterable[Iterable[int]],
    file: str | os.PathLike[str] | None = None,
    *,
    titles: Iterable[object] | None = None,
) -> "Figure":
    """Draw these solutions, given as ids, with one layout for all. It needs the ``plot`` extra.

    Gives the matplotlib figure, after saving it if there is a ``file``, which ends in .svg, .png or .pdf.
    """
    check_drawable(problem, file)
    from branchwork._questions._sheet import Sheet, save

    panels = [_checked(problem, solution) for solution in islice(solutions, MAX_PANELS + 1)]
    if len(panels) > MAX_PANELS:
        raise InputError(f"a sheet holds at most {MAX_PANELS} solutions")
    captions = range(1, len(panels) + 1) if titles is None else list(islice(titles, len(panels)))
    if len(captions) < len(panels):
        raise InputError(f"there are {len(captions)} titles for {len(panels)} solutions")
    figure = Sheet(problem).figure(panels, list(map(str, captions)))
    if file is not None:
        save(figure, file, _format(file))
    return figure


def check_drawable(problem: Problem, file: str | os.PathLike[str] | None) -> None:
    if file is not None and _format(file) not in FORMATS:
        raise InputError(f"cannot tell a picture format from {os.fspath(file)!r}; use .svg, .png or .pdf")
    if find_spec("matplotlib") is None:
        raise InputError("drawing needs matplotlib: pip install matplotlib")
    if graph_part(problem) is None:
        raise InputError(f"cannot draw {problem.name}: its elements are not the edges or nodes of a graph")
    graph = getattr(problem, "graph")  # noqa: B009 - only some problems have one
    if not 0 < len(graph.nodes) <= _MAX_NODES or len(graph.tails) > _MAX_EDGES:
        raise InputError(f"a drawing takes 1 to {_MAX_NODES:,} nodes and at most {_MAX_EDGES:,} edges")


def _format(file: str | os.PathLike[str]) -> str:
    return Path(file).suffix.lower().removeprefix(".")


def _checked(problem: Problem, solution: Iterable[Any]) -> Sequence[int]:
    ids = list(solution)
    for element in ids:
        if not (isinstance(element, Integral) and 0 <= int(element) < len(problem.elements)):
            raise InputError(f"{element!r} is not an id; ask for the solutions to draw with ids=True")
    return ids
