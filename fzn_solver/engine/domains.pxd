cimport cython

from fzn_solver.engine.clauses cimport Clauses
from fzn_solver.engine.records cimport *
from fzn_solver.engine.store cimport Store
from fzn_solver.native cimport *


@cython.final
cdef class Domains:
    cdef Store store
    cdef Clauses clauses
    cdef vector[vector[Range]] gaps
    cdef vector[Range] pieces

    cdef i32 first_gap(self, i32 variable, i64 value) noexcept
    cdef void add_gap(self, i32 variable, i64 low, i64 high) noexcept
    cdef bint in_gap(self, i32 view, i64 value) noexcept
    cdef i32 equals(self, i32 view, i64 value) noexcept
    cdef i32 find_equals(self, i32 view, i64 value) noexcept
    cdef void because_fixed(self, i32 view) noexcept
    cdef bint exclude(self, i32 view, i64 value) noexcept
    cdef i64 size(self, i32 view) noexcept
    cdef void split(self, i32 view) noexcept
    cdef void cut(self, i64 low, i64 high) noexcept
