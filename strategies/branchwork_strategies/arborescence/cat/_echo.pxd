cimport cython
from libc.stdint cimport int64_t

from branchwork.tape cimport Tape


@cython.final
cdef class Echo:
    cdef Tape _tape
    cdef bint _primed      # the last branch ran from its beginning, so the slots hold its child's last tree
    cdef bint _recording   # the last branch began in that state too; its cells are pinned
    cdef int64_t _first, _last

    cdef void prime(self) noexcept
    cdef bint stop(self, bint same_child) except -1
    cdef int start(self) except -1
    cdef int repeat(self) except -1
    cdef int forget(self) except -1
