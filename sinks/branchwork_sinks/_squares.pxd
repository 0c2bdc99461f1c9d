cimport cython
from libc.stdint cimport int64_t, uint64_t

from branchwork cimport intrinsics
from branchwork.tape cimport Tape

cdef uint64_t _GAMMA, _MIX_1, _MIX_2


@cython.final
cdef class SumOfSquares:
    cdef unsigned long long[::1] _hashes  # per id, and 0 for the tape's `nothing`
    cdef Py_ssize_t _element_count
    cdef Py_ssize_t _cells_until_table    # cells to read before _hashes is made, and -1 once it is
    cdef uint64_t _present                # the sum of the hashes of the elements now present
    cdef readonly uint64_t total
    cdef readonly int64_t solutions

    cpdef fold(self, Tape tape)
    @cython.locals(present=uint64_t, total=uint64_t, start=Py_ssize_t, end=Py_ssize_t)
    cdef void _fold_with_table(self, Tape tape) noexcept
    @cython.locals(change=uint64_t)
    cdef void _fold_without_table(self, Tape tape, Py_ssize_t start) noexcept
    cdef int _make_table(self) except -1
    cdef inline uint64_t _hash(self, Py_ssize_t element) noexcept


cdef uint64_t _splitmix64(uint64_t state) noexcept
