cimport cython

from fzn_solver.native cimport *
from fzn_solver.verifying.records cimport *


@cython.final
cdef class Supply:
    cdef vector[Task] tasks
    cdef i64 room
    cdef vector[i64] sums

    cdef bint is_lacking(self) noexcept
    cdef bint has_no_place(self, i64 i) noexcept
    cdef bint stays_lacking(self, i64 i, i64 shift) noexcept
    cdef i64 next_bound(self, i64 time, i64 skip) noexcept
    cdef i128 shortage(self, i64 a, i64 b, bint inside) noexcept
    cdef void add_demand(self, i64 c, i64 room) noexcept


cdef i64 need(Task task, i64 a, i64 b, bint inside) noexcept
