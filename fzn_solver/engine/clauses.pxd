cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.engine.store cimport Store
from fzn_solver.native cimport *


@cython.final
cdef class Clauses:
    cdef Store store
    cdef vector[i32] arena
    cdef vector[vector[Watch]] watches
    cdef vector[i32] learnts
    cdef i64 garbage

    cdef void add_binary(self, i32 first, i32 second) noexcept
    cdef i32 add(self, i32* literals, i32 size, i32 glue) noexcept
    cdef void watch(self, i32 clause) noexcept
    cdef void remove(self, i32 clause) noexcept
    cdef bint propagate(self) noexcept
    cdef bint visit(self, i32 falsified) noexcept
    cdef void explain(self, i32 clause) noexcept
    cdef void compact(self) noexcept
    cdef bint satisfied(self, i32 clause) noexcept
