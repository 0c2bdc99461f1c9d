cimport cython

from branchwork cimport intrinsics
from branchwork.decoders cimport DiffDecoder
from branchwork.tape cimport Tape


@cython.final
cdef class Pieces:
    cdef unsigned char[::1] _table        # the pieces spelt so far in _table[:_used], and 16 spare bytes
    cdef Py_ssize_t _used
    cdef Py_ssize_t _longest              # the length of the longest of them
    cdef long long[::1] _spans            # for each piece, its start in _table and its length
    cdef unsigned char[::1] _buffer       # the outlet's, with room for _slack bytes after any position below _full
    cdef Py_ssize_t _full, _slack
    cdef Py_ssize_t _element_count
    cdef Py_ssize_t _cells_until_all      # cells to see before every word is spelt; negative after that
    cdef bint _ends_plainly               # the only bracket is the newline
    cdef object _spellers, _separator, _outlet

    cdef Py_ssize_t open(self, Tape tape) except -1
    cdef int close(self, Py_ssize_t at) except -1
    cdef _spell_batch(self, Tape tape)
    cdef int spell_all(self) except -1
    cdef int make_room(self, Py_ssize_t length) except -1
    cdef int _spell(self, Py_ssize_t element) except -1
    @cython.locals(source='const unsigned char[::1]', start=Py_ssize_t, end=Py_ssize_t)
    cdef int _define(self, Py_ssize_t piece, bytes text) except -1
    cdef inline Py_ssize_t put(self, Py_ssize_t at, Py_ssize_t piece) except -1
    cdef Py_ssize_t put_line(self, Py_ssize_t at, int[::1] ids, Py_ssize_t first, Py_ssize_t count) except -1
    @cython.locals(opening=Py_ssize_t, listed=Py_ssize_t)
    cdef Py_ssize_t put_change(self, Py_ssize_t at, DiffDecoder change) except -1
    cdef inline Py_ssize_t close_list(self, Py_ssize_t at, Py_ssize_t length, Py_ssize_t bracket) except -1
    cdef Py_ssize_t flush(self, Py_ssize_t at) except -1
    cdef Py_ssize_t _open_outlet(self) except -1
