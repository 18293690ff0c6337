cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Relation:
    cdef vector[Addend] addends
    cdef vector[Row] rows

    cdef void clear(self) noexcept
    cdef void add(self, i64 weight, i32 view) noexcept
    cdef void at_most(self, i128 limit) noexcept
    cdef void precede(self, i32 tail, i32 head, i64 offset) noexcept
