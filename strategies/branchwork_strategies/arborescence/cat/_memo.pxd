cimport cython
from libc.stdint cimport int64_t, uint64_t

from branchwork cimport intrinsics
from branchwork.meter cimport Meter

cdef uint64_t _MIX_1, _MIX_2


@cython.final
cdef class Memo:
    cdef Meter _meter
    cdef int _count                  # states are numbered from 1 up to this
    cdef int[::1] _table             # by hash, the last state added with it; may be stale

    # Per state: its key, ...
    cdef int[::1] node
    cdef unsigned long long[::1] _unrooted, _path
    # ... its first and last trees, each as the edge into `node` and the state that follows, ...
    cdef int[::1] first_element, first_step, last_element, last_step
    # ... and the tape from just after its first report to just after its last.
    cdef long long[::1] start, end

    cdef void clear(self) noexcept
    @cython.locals(matches=bint)
    cdef int find(self, int node, uint64_t unrooted, uint64_t path) noexcept
    cdef int add(self, int node, uint64_t unrooted, uint64_t path) except -1
    cdef void describe(
        self, int state, int first_element, int first_step, int last_element, int last_step, int64_t start, int64_t end
    ) noexcept
    cdef inline Py_ssize_t _hash(self, int node, uint64_t unrooted, uint64_t path) noexcept
    cdef int _grow(self) except -1
