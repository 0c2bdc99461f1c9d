cimport cython

from branchwork cimport intrinsics
from branchwork.meter cimport Meter

cdef int _ROOT


@cython.final
cdef class SmallGraph:
    cdef Meter _meter
    cdef int root                        # a number that no node has
    cdef int node_count, edge_count
    cdef int[::1] first_in               # the edges into v are first_in[v] .. first_in[v + 1] - 1
    cdef int[::1] length                 # per node, how many nodes of the input it stands for
    cdef unsigned long long[::1] tails   # per node, a mask of the tails of its edges, inner cuts aside
    cdef int[::1] head, tail, arc        # per edge; a chain's k-th has its k-th member's arc from before it ...
    cdef int[::1] back_arc               # ... and that member's arc from after it
    cdef double[::1] _flow               # a square matrix: at (head, tail), the weight of the edges between them

    cdef void reset(self) noexcept
    cdef int add_edge(self, int tail, int arc, int back_arc) except -1
    cdef void add_node(self, int length) noexcept
    @cython.locals(product=double)
    cdef bint has_at_most(self, double trees) noexcept
    cdef void _weigh_edges(self) noexcept
    @cython.locals(count=double, inflow=double, share=double)
    cdef double _eliminate(self) noexcept
