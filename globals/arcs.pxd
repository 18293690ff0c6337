cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Arcs:
    cdef readonly i32 sources, targets
    cdef vector[i32] first, target, literal

    cdef void add(self, i32 target, i32 literal) noexcept
    cdef i32 find(self, i32 source, i32 target) noexcept
    cpdef Arcs reversed(self)


cpdef Arcs value_arcs(Builder builder, list[Integer] views, list[Integer] values)
cpdef Arcs index_arcs(Builder builder, list[Integer] views, Integer first)
