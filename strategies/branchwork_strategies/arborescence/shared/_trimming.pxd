cimport cython

from branchwork.meter cimport Meter
from branchwork_strategies.arborescence.shared._digraph cimport Digraph
from branchwork_strategies.arborescence.shared._dominators cimport Dominators


@cython.final
cdef class Trimmer:
    cdef Meter _meter
    cdef Dominators dominators
    cdef int[::1] forced   # forced[:forced_count] are the arcs of the last graph's forced edges
    cdef int forced_count
    cdef int[::1] image    # per node, its number in the trimmed graph, or that of the node it is contracted into
    cdef int[::1] _only    # per node, its only edge that is not useless; -1 if it has several

    cdef bint trim(self, Digraph graph, Digraph trimmed) except -1
    @cython.locals(survivors=int)
    cdef void _classify(self, Digraph graph) noexcept
    cdef void _contract(self, Digraph graph) noexcept
