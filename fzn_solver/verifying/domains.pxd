cimport cython

from fzn_solver.native cimport *
from fzn_solver.verifying.records cimport *


@cython.final
cdef class Domains:
    cdef vector[i64] low, high
    cdef vector[vector[Gap]] gaps
    cdef vector[Change] trail
    cdef readonly bint is_empty
    cdef readonly dict constants

    cpdef i64 mark(self) noexcept
    cpdef void undo(self, i64 mark) noexcept
    cdef i64 first_from(self, i32 x, i64 value, i64 step) noexcept
    cdef void confine(self, i32 x, i64 low, i64 high) noexcept
    cdef i32 truth(self, Atom atom) noexcept
    cdef void exclude(self, i32 x, i64 low, i64 high) noexcept
    cdef void assume(self, Atom atom) noexcept
