cimport cython

from branchwork_strategies.arborescence.baselines._exchange cimport ExchangeSearch


cdef class KapoorRameshSearch(ExchangeSearch):
    cdef int[::1] _table  # at p × n + w, for w ≤ p: the position of w's first back edge with a head after p

    @cython.locals(nodes=Py_ssize_t)
    cdef void _fill_table(self) noexcept
    @cython.locals(row=Py_ssize_t)
    cdef int _free_back_edges(self, int members, int low, int high) except -1
