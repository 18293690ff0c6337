cimport cython

from fzn_solver.native cimport *


@cython.final
cdef class Restarts:
    cdef bint luby
    cdef f64 limit, factor, step
    cdef i64 u, v

    cdef i64 next(self) noexcept
