cimport cython

from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Tasks:
    cdef Engine engine
    cdef Tasks mirror
    cdef bint mirrored, plain
    cdef i32 size, capacity_view
    cdef i64 capacity
    cdef vector[i32] start, duration, demand, present
    cdef vector[Task] task

    cdef void subscribe(self, Propagator propagator) noexcept
    cdef void refresh(self) noexcept
    cdef void read(self, i32 i) noexcept
    cdef i64 shift(self, i64 p) noexcept
    cdef void because_starts_from(self, i32 i, i64 time) noexcept
    cdef void because_starts_by(self, i32 i, i64 time) noexcept
    cdef void because_shape(self, i32 i, i64 p, i64 c) noexcept
    cdef void because_covering(self, i64 first, i64 last, i64 height, i32 skip, i32 position) noexcept
