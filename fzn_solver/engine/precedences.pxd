cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.engine.store cimport Store
from fzn_solver.native cimport *


@cython.final
cdef class Precedences:
    cdef Store store
    cdef vector[Edge] edges
    cdef vector[vector[Edge]] triggered
    cdef vector[i64] visited
    cdef i64 walk
    cdef i32 relaxed, seen

    cdef void add(self, i32 tail, i32 head, i64 offset, i32 guard) noexcept
    cdef void truncate(self, i32 count) noexcept
    cdef void retire(self, i32 index) noexcept
    cdef void simplify(self) noexcept
    cdef bint propagate(self) noexcept
    cdef bint relax(self, Edge* edge) noexcept
    cdef i32 source(self, i32 position) noexcept
    cdef bint check_cycle(self, i32 position) noexcept
    cdef void record_cycle(self, i32 position, i32 end) noexcept
    cdef void explain_push(self, i32 index, i64 value) noexcept
    cdef void explain_guard(self, i32 index, i32 position) noexcept
