"""Finds the values that a problem's elements carry under a name."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from branchwork._problem import Problem


def own_elements(problem: "Problem") -> list[Any]:
    """All but the markers."""
    return list(problem.elements)[: len(problem.elements) - problem.markers]


def graph_part(problem: "Problem") -> str | None:
    """Whether the elements are the "edges" or the "nodes" of the problem's ``graph``, if it has one."""
    graph, elements = getattr(problem, "graph", None), own_elements(problem)
    for part in ("edges", "nodes") if hasattr(graph, "node_attributes") else ():
        if getattr(graph, part) is problem.elements or list(getattr(graph, part)) == elements:
            return part
    return None


def graph_columns(problem: "Problem") -> Mapping[str, Sequence[Any]]:
    part = graph_part(problem)
    if part is None:
        return {}
    graph = getattr(problem, "graph")  # noqa: B009 - only some problems have one
    columns: Mapping[str, Sequence[Any]] = graph.attributes if part == "edges" else graph.node_attributes
    return columns


def column(problem: "Problem", name: str) -> Sequence[Any] | None:
    columns = graph_columns(problem)
    if name in columns:
        return columns[name]
    values = [
        element.get(name) if isinstance(element, Mapping) else getattr(element, name, None)
        for element in own_elements(problem)
    ]
    return values if any(value is not None and not callable(value) for value in values) else None
