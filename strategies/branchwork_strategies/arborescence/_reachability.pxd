cimport cython

from branchwork_strategies.arborescence cimport _digraph


@cython.final
cdef class _Explorer:
    cdef int[::1] _heads
    cdef int[::1] _first_out, _next_out  # linked lists of arcs; -1 ends a list
    cdef int[::1] _stack
    cdef unsigned char[::1] seen

    @cython.locals(start=Py_ssize_t)
    cdef list cover(self, object candidates)
    cdef void _explore(self, Py_ssize_t start) noexcept
    cdef list nodes(self, bint seen)
