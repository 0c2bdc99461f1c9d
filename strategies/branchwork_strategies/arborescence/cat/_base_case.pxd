cimport cython
from libc.stdint cimport int64_t, uint64_t

from branchwork cimport intrinsics
from branchwork.meter cimport Meter
from branchwork_strategies.arborescence._bundles cimport Bundles
from branchwork_strategies.arborescence._choose cimport Choose
from branchwork_strategies.arborescence._digraph cimport Digraph
from branchwork_strategies.arborescence.cat._walks cimport Walks

cdef int MAX_NODES
cdef double MAX_TREES


@cython.final
cdef class BaseCase:
    cdef Meter _meter
    cdef Bundles _bundles
    cdef Choose _choose
    cdef Walks _walks
    cdef double[::1] _flow    # a square matrix: at (head, tail), the weight of the edges between them
    cdef int[::1] _priority   # per node of the graph; the highest goes first
    cdef int[::1] _order      # the nodes but the root, by priority
    cdef int[::1] _place      # the inverse of _order, and -1 for the root

    cdef bint finish_graph(self, Digraph graph) except -1
    cdef bint finish_choosing(self, int level) except -1
    @cython.locals(product=double)
    cdef double _choices(self, int level) noexcept
    @cython.locals(product=double)
    cdef double _degree_product(self, Digraph graph) noexcept
    @cython.locals(count=double, inflow=double, share=double)
    cdef double _count(self, Digraph graph) noexcept
    cdef void _rank_nodes(self, Digraph graph) noexcept
    cdef int _add_bundle(self, int bundle, int tail) except -1
    cdef int _add_choices(self, int level) except -1
