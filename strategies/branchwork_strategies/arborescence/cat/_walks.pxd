cimport cython
from libc.stdint cimport int64_t, uint64_t

from branchwork cimport intrinsics
from branchwork.meter cimport Meter
from branchwork.tape cimport Tape
from branchwork_strategies.arborescence._slots cimport Slots
from branchwork_strategies.arborescence.cat._memo cimport Memo


@cython.final
cdef class Walks:
    cdef Tape _tape
    cdef Meter _meter
    cdef Slots _slots
    cdef Memo _memo
    cdef int _node_count, _edge_count
    cdef int[::1] _first_in               # the edges into v are _first_in[v] .. _first_in[v + 1] - 1
    cdef int[::1] _slot                   # per node, its number in the input
    cdef int[::1] _chosen                 # per node, the id on the tape; copied back to the slots at the end
    cdef unsigned long long[::1] _tails   # per node, the mask of its edges' tails, the root aside
    cdef uint64_t _beside_root            # the nodes with an edge from the root
    cdef unsigned long long[::1] _tail    # per edge, its tail's bit; 0 for the root
    cdef int[::1] _element                # per edge
    cdef int64_t _after_first             # where on the tape the state just walked had reported its first tree

    cdef void reset(self) noexcept
    cdef int add_edge(self, int tail, int arc) except -1
    cdef void add_node(self) noexcept
    cdef int report_all(self) except -1
    cdef inline int _start_walk(self, uint64_t unrooted) except -1
    @cython.locals(tail=uint64_t, free=uint64_t, first=int, after=int, start=int64_t, state=int)
    cdef int _walk(self, int node, uint64_t unrooted, uint64_t path) except -1
    @cython.locals(seen=uint64_t, waiting=uint64_t, found=uint64_t)
    cdef inline bint _escapes(self, uint64_t start, uint64_t free, uint64_t unrooted) noexcept
    cdef inline int _repeat(self, int state) except -1
    cdef inline int _place(self, int node, int element) except -1
