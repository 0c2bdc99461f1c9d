cimport cython

from branchwork.meter cimport Meter
from branchwork_strategies.arborescence.shared._digraph cimport Digraph


@cython.final
cdef class ForwardEdges:
    cdef Meter _meter
    cdef bint are_found  # for the present graph; most graphs never need them
    cdef int[::1] first  # per node, the first edge of its list
    cdef int[::1] next   # per edge, the next one with the same tail

    cdef int find(self, Digraph graph) except -1
