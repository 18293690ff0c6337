cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Orderings:
    cdef Builder builder
    cdef dict known
    cdef vector[i32] start, duration, active, end
    cdef vector[i64] offset

    cpdef i32 before(self, i32 i, i32 j) except -1
    cdef tuple key(self, i32 i, i32 j)
    cdef bint surely_before(self, i32 i, i32 j) noexcept
    cdef void add_pair(self, i32 i, i32 j) except *
