cimport cython

from fzn_solver.native cimport *


@cython.final
cdef class Chance:
    cdef u64 state

    cdef u64 draw(self) noexcept
    cdef i64 below(self, i64 count) noexcept
    cdef f64 fraction(self) noexcept
