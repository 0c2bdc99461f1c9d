cimport cython

from branchwork cimport intrinsics


@cython.final
cdef class Wilson:
    cdef object _random
    cdef int _bits
    cdef int[::1] _first          # node v's choices are _first[v - 1] .. _first[v] - 1
    cdef int[::1] _tails          # per choice
    cdef long long[::1] _limits   # per choice, the share of it and those before it, in 2^-bits, rounded down
    cdef list _sums               # per node from 1 up, the running sums of its weights
    cdef int[::1] _taken          # per node, the choice by which the walk last left it
    cdef unsigned char[::1] _in_tree
    cdef unsigned int[::1] _words # random; those from _used on are fresh
    cdef Py_ssize_t _used
    cdef readonly int stuck_at

    cdef Py_ssize_t _walk(self, int start, Py_ssize_t left) except -2
    @cython.locals(low=int, high=int, middle=int, word='long long')
    cdef int _step(self, int node) except -1
    cdef int _settle(self, int node, object word) except -1
    cdef int _refill(self) except -1
