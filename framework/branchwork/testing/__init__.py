"""Tools for testing plugins. They need the ``test`` extra."""

from branchwork.testing._graphs import chained_graphs, multigraphs

__all__ = ["chained_graphs", "multigraphs"]
