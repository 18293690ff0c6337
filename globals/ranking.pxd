cimport cython

from fzn_solver.native cimport *


@cython.final
cdef class Ranking:
    cdef vector[Keyed] entries

    cdef i64 restore(self) noexcept
