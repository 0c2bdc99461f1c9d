cimport cython
from libc.stdint cimport int64_t, uint64_t

from branchwork cimport intrinsics
from branchwork.tape cimport Tape

cdef uint64_t _GAMMA, _MIX_1, _MIX_2


@cython.final
cdef class SumOfSquares:
    cdef unsigned long long[::1] _hashes  # per id, and 0 for the tape's `nothing`
    cdef uint64_t _present                # the sum of the hashes of the elements now present
    cdef readonly uint64_t total
    cdef readonly int64_t solutions

    @cython.locals(present=uint64_t, total=uint64_t)
    cpdef fold(self, Tape tape)


cdef uint64_t _splitmix64(uint64_t state) noexcept
