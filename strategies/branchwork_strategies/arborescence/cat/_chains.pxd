cimport cython

from branchwork.meter cimport Meter
from branchwork_strategies.arborescence.shared._digraph cimport Digraph


@cython.final
cdef class Chains:
    cdef Meter _meter
    cdef int run_count, child_count
    cdef int[::1] run         # per node, the number of its run; runs are numbered in preorder
    cdef int[::1] start       # per run, its first node; start[run_count] is the number of nodes
    cdef int[::1] child       # per node i, a number from 1 that is shared only where Trim(Gᵢ) is
    cdef int[::1] _outgoing   # per node, its out-degree ...
    cdef int[::1] _forward    # ... and how much of it goes to later nodes

    cdef int decompose(self, Digraph graph) except -1
    cdef int _reserve(self, Py_ssize_t nodes) except -1
    cdef void _count_outgoing(self, Digraph graph) noexcept
    cdef bint hangs_below_next(self, Digraph graph, int node) noexcept
    cdef inline bint _shares_child(self, Digraph graph, int node) noexcept
    cdef inline bint _is_plain(self, Digraph graph, int node) noexcept
