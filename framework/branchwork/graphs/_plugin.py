"""Registers the built-in readers."""

from branchwork._hookspecs import hookimpl
from branchwork.graphs._formats.csvtable import CsvTable
from branchwork.graphs._formats.dimacs import Dimacs
from branchwork.graphs._formats.dot import Dot
from branchwork.graphs._formats.edgelist import EdgeList
from branchwork.graphs._formats.gml import Gml
from branchwork.graphs._formats.graph6 import Graph6
from branchwork.graphs._formats.graphml import GraphMl
from branchwork.graphs._formats.jsongraph import JsonGraph
from branchwork.graphs._formats.matpower import Matpower
from branchwork.graphs._formats.matrix import Matrix
from branchwork.graphs._formats.matrixmarket import MatrixMarket
from branchwork.graphs._formats.pajek import Pajek
from branchwork.graphs._reader import Reader


@hookimpl
def register_readers() -> list[type[Reader]]:
    return [
        EdgeList,
        CsvTable,
        Matrix,
        MatrixMarket,
        GraphMl,
        Gml,
        Dot,
        JsonGraph,
        Pajek,
        Dimacs,
        Graph6,
        Matpower,
    ]
