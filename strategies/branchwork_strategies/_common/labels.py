"""Words for the nodes and edges of a graph, each spelt only when it is asked for."""

from collections import Counter
from collections.abc import Callable, Container, Hashable, Sequence

from branchwork import quote
from branchwork.graphs import Graph

_FEW_EDGES = 1 << 16  # Up to this many, importing NumPy would take longer than doing without.


class EdgeLabels:
    """A different word for each edge."""

    def __init__(self, graph: Graph, directed: bool) -> None:
        self._tails, self._heads, self._arrow = graph.tails, graph.heads, "->" if directed else "--"
        self._name = _node_namer(graph.nodes)
        self._parallel = _parallel_edges(graph, directed)

    def of(self, edge: int) -> str:
        label = f"{self._name(self._tails[edge])}{self._arrow}{self._name(self._heads[edge])}"
        edge %= len(self._tails)  # A negative id counts from the end, as it does in `elements`.
        return f"{label}#{edge}" if edge in self._parallel else label


def print_differently(nodes: Sequence[Hashable]) -> bool:
    """Whether it is plain from their type alone that no two of a graph's nodes have the same word."""
    return isinstance(nodes, range) or set(map(type, nodes)) in ({int}, {str})


def _node_namer(nodes: Sequence[Hashable]) -> Callable[[int], str]:
    """A different word for each node.

    If the nodes 1 and "1" both occur, the text is put in quotation marks. Other nodes that print alike get @
    and their numbers.
    """
    if print_differently(nodes):
        return _Names(nodes).__getitem__
    names = [quote(node) for node in nodes]
    copies = Counter(names)
    names = [
        f'"{name}"' if copies[name] > 1 and isinstance(node, str) and node == name else name
        for node, name in zip(nodes, names, strict=True)
    ]
    copies = Counter(names)
    return [f"{name}@{number}" if copies[name] > 1 else name for number, name in enumerate(names)].__getitem__


class _Names(dict[int, str]):
    def __init__(self, nodes: Sequence[Hashable]) -> None:
        self._nodes = nodes

    def __missing__(self, node: int) -> str:
        name = self[node] = quote(self._nodes[node])
        return name


def _parallel_edges(graph: Graph, directed: bool) -> Container[int]:
    if len(graph.tails) <= _FEW_EDGES:
        ends = [pair if directed else frozenset(pair) for pair in zip(graph.tails, graph.heads, strict=True)]
        copies = Counter(ends)
        return (
            () if len(copies) == len(ends) else {edge for edge, pair in enumerate(ends) if copies[pair] > 1}
        )
    import numpy as np

    tails, heads = np.asarray(graph.tails, np.int64), np.asarray(graph.heads, np.int64)
    keys = tails << 32 | heads if directed else np.minimum(tails, heads) << 32 | np.maximum(tails, heads)
    ordered = np.sort(keys)
    return set(np.flatnonzero(np.isin(keys, ordered[1:][ordered[1:] == ordered[:-1]])).tolist())
