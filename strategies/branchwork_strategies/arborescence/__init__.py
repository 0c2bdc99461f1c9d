"""Arborescences and spanning trees: the problems, and the strategies that list them."""

from branchwork_strategies.arborescence._all_roots import Root
from branchwork_strategies.arborescence._minty import Minty
from branchwork_strategies.arborescence._problems import Arborescences, SpanningTrees
from branchwork_strategies.arborescence._rooted import RootedDigraph, TreeProblem
from branchwork_strategies.arborescence._subgraph import Subgraph
from branchwork_strategies.arborescence.cat._strategy import Cat, CatThick

__all__ = [
    "Arborescences",
    "Cat",
    "CatThick",
    "Minty",
    "Root",
    "RootedDigraph",
    "SpanningTrees",
    "Subgraph",
    "TreeProblem",
]
