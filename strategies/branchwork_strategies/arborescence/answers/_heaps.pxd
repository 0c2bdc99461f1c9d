cimport cython


@cython.final
cdef class Heaps:
    cdef list keys              # per arc, its key less its parent's; for a top, its key
    cdef int[::1] _left, _right
    cdef int[::1] first_top     # per node, the heap of its incoming arcs after a reset
    cdef list _first_keys
    cdef int[::1] _first_left

    cdef int _put_on_top(self, int arc, int head) except -1
    cdef int reset(self) except -1
    cdef int pop(self, int top) except -2
    cdef int lower(self, int top, object amount) except -1
    cdef int merge(self, int first, int second) except -2
