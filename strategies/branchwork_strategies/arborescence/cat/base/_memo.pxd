cimport cython
from libc.stdint cimport int64_t, uint64_t

from branchwork cimport intrinsics
from branchwork.meter cimport Meter

cdef uint64_t _MIX_1, _MIX_2


@cython.final
cdef class Memo:
    cdef Meter _meter
    cdef int _count               # states are numbered from 1 up to this
    cdef int[::1] _table          # by hash, the last state added with it; may be stale

    # Per state, its key.
    cdef int[::1] _node
    cdef unsigned long long[::1] _unrooted, _path

    # Per tree.
    cdef int[::1] edge            # into the state's node
    cdef int[::1] rest            # the tree that gives the other nodes their edges
    cdef long long[::1] position  # on the tape, just after its report

    cdef void clear(self) noexcept
    @cython.locals(matches=bint)
    cdef int find(self, int node, uint64_t unrooted, uint64_t path) noexcept
    cdef int add(self, int node, uint64_t unrooted, uint64_t path) except -1
    cdef void describe(self, int tree, int edge, int rest, int64_t position) noexcept
    cdef inline Py_ssize_t _hash(self, int node, uint64_t unrooted, uint64_t path) noexcept
    cdef int _grow(self) except -1
