"""Parent arrays for a whole batch at once. Node v of row r is cell r * n + v of one large forest."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from branchwork._errors import InputError
from branchwork.graphs._graph import Graph

_Cells = NDArray[np.intp]


def parents(graph: Graph, batch: ArrayLike, roots: list[int]) -> NDArray[np.int32]:
    ids, size = _checked(batch, len(graph.tails)), len(graph.nodes)
    if not roots and graph.directed is False:
        raise InputError("the trees of an undirected graph need a root to have parents")
    offsets = size * np.arange(len(ids))[:, None]
    tails, heads = ((np.asarray(ends)[ids] + offsets).ravel() for ends in (graph.tails, graph.heads))
    is_root = np.tile(np.isin(np.arange(size), roots), len(ids))
    cells = _by_direction(tails, heads, is_root)
    if cells is None and roots:
        cells = _by_direction(heads, tails, is_root)
        cells = _by_peeling(tails, heads, is_root) if cells is None else cells
    if cells is None or (roots and np.any((cells < 0) != is_root)):
        wanted = "spanning trees or forests with these roots" if roots else "out-trees; give the root"
        raise InputError(f"the rows are not all {wanted}")
    return np.where(cells < 0, -1, cells % max(size, 1)).astype(np.int32).reshape(len(ids), size)


def _checked(batch: ArrayLike, edge_count: int) -> _Cells:
    ids = np.asarray(batch)
    if ids.ndim != 2 or (
        ids.size and (ids.dtype.kind not in "iu" or ids.min() < 0 or ids.max() >= edge_count)
    ):
        raise InputError(f"a batch must be a 2-D array of edge ids from 0 to {edge_count - 1}")
    return ids.astype(np.intp)


def _by_direction(tails: _Cells, heads: _Cells, is_root: NDArray[np.bool_]) -> _Cells | None:
    """Each head's tail, unless some node is entered twice or a root is entered."""
    cells = np.full(len(is_root), -1, np.intp)
    cells[heads] = tails
    return cells if np.count_nonzero(cells >= 0) == len(heads) and not is_root[heads].any() else None


def _by_peeling(tails: _Cells, heads: _Cells, is_root: NDArray[np.bool_]) -> _Cells | None:
    """Remove leaves, round by round. The sum of a leaf's remaining neighbours is its parent."""
    ends, others = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    degrees, sums = np.bincount(ends, minlength=len(is_root)), np.zeros(len(is_root), np.intp)
    np.add.at(sums, ends, others)
    cells = np.full(len(is_root), -1, np.intp)
    leaves = np.flatnonzero((degrees == 1) & ~is_root)
    while len(leaves):
        cells[leaves] = above = sums[leaves]
        degrees[leaves] = 0
        np.subtract.at(degrees, above, 1)
        np.subtract.at(sums, above, leaves)
        leaves = np.unique(above[(degrees[above] == 1) & ~is_root[above]])
    return None if degrees.any() else cells
