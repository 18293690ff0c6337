cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Activity:
    cdef vector[f64] score
    cdef vector[i32] heap, place
    cdef vector[i32] phase
    cdef f64 increment, growth

    cdef void add(self, i32 atom) noexcept
    cdef void insert(self, i32 atom) noexcept
    cdef void bump(self, i32 atom) noexcept
    cdef void decay(self) noexcept
    cdef void pop(self) noexcept
    cdef void rebuild(self) noexcept
    cdef void lift(self, i32 atom, i32 at) noexcept
    cdef void sink(self, i32 atom, i32 at) noexcept
