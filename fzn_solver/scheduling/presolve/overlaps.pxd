cimport cython

from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.presolve.project cimport Project
from fzn_solver.scheduling.records cimport *


@cython.final
cdef class Overlaps:
    cdef Project project
    cdef readonly i32 size
    cdef vector[i64] lag, weight, free
    cdef vector[u8] apart
    cdef vector[i32] candidates, chosen
    cdef vector[vector[i32]] found
    cdef i64 best, budget
    cdef readonly i64 ticks

    cdef bint is_ordered(self, i32 first, i32 second) noexcept
    cdef i64 heaviest(self, vector[i64] weight, i32 member, i64 above, i64 budget) noexcept
    cdef void take(self, i32 task, i64 sign) noexcept
    cdef bint can_join(self, i32 task, i32 other) noexcept
    cdef void extend(self, i64 first, i64 end, i64 total) noexcept
