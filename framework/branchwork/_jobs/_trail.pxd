cimport cython

from branchwork cimport intrinsics
from branchwork.tape cimport Tape


@cython.final
cdef class Trail:
    cdef int[::1] _copies            # per id, adds less removes so far
    cdef int[::1] _reported          # what that was at the last report, for the ids changed since
    cdef long long[::1] _changed_in  # equals _epoch for just those ids
    cdef long long _epoch

    @cython.locals(element=Py_ssize_t)
    cpdef begin_after(self, tuple solution)
    @cython.locals(settled=Py_ssize_t, index=Py_ssize_t, cells='long long[::1]', copies='int[::1]')
    cpdef follow(self, Tape tape)
    cdef inline void _drift(self, Py_ssize_t element, int change) noexcept
    @cython.locals(tape=Tape, element=Py_ssize_t)
    cpdef Tape way_back(self)
    @cython.locals(element=Py_ssize_t, changed=bint)
    cpdef list last(self)
