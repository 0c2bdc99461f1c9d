cimport cython
from libc.stdint cimport uint64_t

from branchwork cimport intrinsics
from branchwork.meter cimport Meter

cdef uint64_t _MIX_1, _MIX_2
cdef int _FEWEST_SLOTS, _SLOTS_PER_STATE


@cython.final
cdef class Memo:
    cdef Meter _meter
    cdef int _count                     # states are numbered from 1 up to this
    cdef int[::1] _table                # by hash, the first end of the last state added with it
    cdef int _slots                     # how much of the table is in use
    cdef unsigned long long[::1] _keys  # a state's level and word, at the numbers of its two ends
    cdef unsigned long long[::1] tree   # per end, as a word; only the fields of the state's nodes count
    cdef long long[::1] source, target  # per end, the positions for `Tape.repeat` that lead from it to the other

    cdef int clear(self) except -1
    @cython.locals(differences=uint64_t)
    cdef int find(self, uint64_t level, uint64_t state) noexcept
    @cython.locals(end=int)
    cdef int add(self, uint64_t level, uint64_t state) except -1
    cdef inline Py_ssize_t _hash(self, uint64_t level, uint64_t state) noexcept
    cdef int _use_slots(self, int slots) except -1
    cdef int _grow(self) except -1
