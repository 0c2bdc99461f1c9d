cimport cython

from branchwork.meter cimport Meter
from branchwork_strategies.arborescence._digraph cimport Digraph


@cython.final
cdef class Chains:
    cdef Meter _meter
    cdef int run_count
    cdef int[::1] run         # per node, the number of its run; runs are numbered in preorder
    cdef int[::1] start       # per run, its first node; start[run_count] is the number of nodes
    cdef int[::1] _outgoing   # per node, its out-degree

    cdef int decompose(self, Digraph graph) except -1
    cdef inline bint _is_plain(self, Digraph graph, int node) noexcept
