cimport cython

from fzn_solver.builtins.disequality cimport post_disequality
from fzn_solver.builtins.inequality cimport post_inequality
from fzn_solver.builtins.records cimport *
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Sum:
    cdef Builder builder
    cdef vector[Term] terms
    cdef i128 constant

    cdef void add(self, i128 weight, i32 view) except *
    cdef void negate(self) noexcept
    cdef i64 common_divisor(self) noexcept
    cdef void divide(self, i64 divisor) noexcept
    cdef i128 least(self, i32 side) noexcept
    cdef void at_most(self, i128 limit, i32 guard) except *
    cdef bint as_clause(self, i128 limit, i32 guard) except -1
    cdef bint as_implication(self, i128 limit, i32 guard) except -1
    cdef void compare(self, i128 limit, i32 holds, bint exact) except *
    cdef void equal(self, i128 value, i32 yes, i32 no) except *
    cdef bint by_values(self, i64 value, i32 yes, i32 no) except -1


cdef i32 all_at_top(Builder builder, list[Integer] views) except -1
cdef Sum difference(Builder builder, i32 x, i32 y)
cdef Sum weighted(Builder builder, list[Integer] weights, list[Integer] views)
