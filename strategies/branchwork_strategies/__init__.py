"""The built-in problems and their strategies."""

from branchwork_strategies._edge_problem import EdgeProblem
from branchwork_strategies.arborescence import (
    Arborescences,
    Cat,
    CatThick,
    Minty,
    RootedDigraph,
    SpanningTrees,
    Subgraph,
    TreeProblem,
)

__all__ = [
    "Arborescences",
    "Cat",
    "CatThick",
    "EdgeProblem",
    "Minty",
    "RootedDigraph",
    "SpanningTrees",
    "Subgraph",
    "TreeProblem",
]
