cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Conditions:
    cdef vector[Bound] bounds
    cdef vector[i32] place

    cdef void clear(self) noexcept
    cdef void add(self, i32 view, i64 value) noexcept
