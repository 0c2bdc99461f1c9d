cimport cython
from libc.stdint cimport int64_t

from branchwork cimport intrinsics
from branchwork.tape cimport Tape


@cython.final
cdef class Tally:
    cdef long long[::1] _settled  # per id, and for `nothing`: the times of its removals less those of its additions
    cdef long long[::1] _balance  # per id, and for `nothing`: additions less removals
    cdef int64_t _solutions

    @cython.locals(solutions=int64_t)
    cpdef fold(self, Tape tape)
    @cython.locals(element=Py_ssize_t)
    cpdef list counts(self)
