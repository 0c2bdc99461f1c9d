cimport cython

from branchwork cimport intrinsics
from branchwork.decoders cimport DiffDecoder, SolutionDecoder
from branchwork.tape cimport Tape

cdef Py_ssize_t _SEND_BYTES


@cython.final
cdef class Pieces:
    cdef const unsigned char[::1] _table  # all the pieces, and 16 spare bytes
    cdef long long[::1] _starts           # piece i is _table[_starts[i]:_starts[i + 1]]
    cdef unsigned char[::1] _buffer       # has room for any piece, or 16 bytes, while _used < _SEND_BYTES
    cdef Py_ssize_t _used
    cdef Py_ssize_t _separator_size
    cdef object _send

    @cython.locals(size=Py_ssize_t)
    cdef inline int put(self, Py_ssize_t piece) except -1
    cdef inline void end_list(self, Py_ssize_t length) noexcept
    cdef int flush(self) except -1


@cython.final
cdef class SolutionLines:
    cdef SolutionDecoder _decoder
    cdef Pieces _pieces   # a word per id, then the two brackets
    cdef bint _bracketed  # whether a line has more than words and a newline

    @cython.locals(opening=Py_ssize_t)
    cpdef write(self, Tape tape)


@cython.final
cdef class DiffLines:
    cdef DiffDecoder _decoder
    cdef Pieces _pieces   # a word per id as removed, one per id as added, then the three brackets
    cdef bint _bracketed  # whether the removed and the added are two lists

    cpdef write(self, Tape tape)
    @cython.locals(first_added=Py_ssize_t, opening=Py_ssize_t)
    cdef inline int _put_change(self) except -1
