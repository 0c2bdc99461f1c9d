cimport cython

from branchwork cimport _kernels, intrinsics
from branchwork._output.pieces cimport Pieces
from branchwork.decoders cimport DiffDecoder
from branchwork.tape cimport Tape


@cython.final
cdef class DiffLines:
    cdef DiffDecoder _decoder
    cdef Pieces _pieces   # a word per id as removed, one per id as added, then the three brackets
    cdef bint _bracketed  # whether the removed and the added are two lists

    @cython.locals(at=Py_ssize_t, index=Py_ssize_t, room=Py_ssize_t, nothing=Py_ssize_t, added=Py_ssize_t)
    cpdef write(self, Tape tape)
    @cython.locals(first_added=Py_ssize_t, opening=Py_ssize_t, listed=Py_ssize_t)
    cdef Py_ssize_t _put_any_change(self, Py_ssize_t at) except -1
