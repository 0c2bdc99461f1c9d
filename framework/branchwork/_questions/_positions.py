"""Where to draw a graph's nodes: where its file puts them, or else by stress majorisation."""

from contextlib import suppress

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from branchwork.graphs import Graph

Points = NDArray[np.float64]

_COORDINATES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"))
_ROUNDS = 200


def positions(graph: Graph) -> Points:
    """A row for each node. The longer side of their bounding box runs from −1 to 1."""
    points = _given(graph)
    if points is None:
        points = _least_stress(_distances(graph))
    points -= (points.max(axis=0) + points.min(axis=0)) / 2
    return points / float(np.abs(points).max() or 1)


def _given(graph: Graph) -> Points | None:
    columns = {str(name).lower(): values for name, values in graph.node_attributes.items()}
    for across, up in _COORDINATES:
        with suppress(KeyError, TypeError, ValueError):
            points = np.array([list(map(float, columns[across])), list(map(float, columns[up]))]).T
            if np.isfinite(points).all() and len(np.unique(points, axis=0)) == len(points):
                return points
    return None


def _distances(graph: Graph) -> Points:
    plain = nx.empty_graph(len(graph.nodes))
    plain.add_edges_from(zip(graph.tails, graph.heads, strict=True))
    distances = np.full((len(plain), len(plain)), -1.0)
    for node, lengths in nx.all_pairs_shortest_path_length(plain):
        distances[node, list(lengths)] = list(lengths.values())
    distances[distances < 0] = distances.max() + 1
    return distances


def _least_stress(distances: Points) -> Points:
    """SMACOF with weights 1/d², from classical scaling (Gansner, Koren and North, Graph Drawing 2004)."""
    inverse = np.divide(1, distances, out=np.zeros_like(distances), where=distances > 0)
    solve = np.linalg.inv(_laplacian(inverse**2) + 1)  # The ones fix the centre.
    points = _classical_scaling(distances) + np.random.default_rng(0).normal(0, 0.05, (len(distances), 2))
    for _ in range(_ROUNDS):
        apart = np.hypot(*(axis[:, None] - axis for axis in points.T))
        points = solve @ (_laplacian(inverse / np.maximum(apart, 1e-9)) @ points)
    return points


def _classical_scaling(distances: Points) -> Points:
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    largest = [-1, -min(2, len(values))]
    points: Points = vectors[:, largest] * np.sqrt(np.abs(values[largest]))
    return points


def _laplacian(weights: Points) -> Points:
    return np.asarray(np.diag(weights.sum(axis=1)) - weights)
