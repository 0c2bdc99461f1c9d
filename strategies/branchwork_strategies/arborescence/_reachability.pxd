cimport cython

from branchwork_strategies.arborescence cimport _digraph


@cython.final
cdef class _Explorer:
    cdef int[::1] _heads
    cdef int[::1] _first_out, _next_out  # linked lists of arcs; -1 ends a list
    cdef int[::1] _stack
    cdef unsigned char[::1] seen

    cdef int explore(self, Py_ssize_t start) except -1
    cdef list nodes(self, bint seen)
