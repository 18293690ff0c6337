cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.builtins.linear cimport weighted
from fzn_solver.builtins.records cimport *
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Paths:
    cdef Engine engine
    cdef vector[vector[Lag]] lags
    cdef vector[i64] distance
    cdef vector[Lag] arrival
    cdef vector[i32] reached
    cdef i32 own, twin
    cdef i64 budget

    cdef void add_sum(self, Inequality inequality) noexcept
    cdef void leave_out(self, Inequality inequality) except *
    cdef void search(self, i32 source) noexcept
    cdef void relax(self, Lag lag, i32 source) noexcept
    cdef vector[Lag] steps(self, i32 source, i32 view) noexcept


cdef list pairings(Paths paths, Inequality inequality)
cdef void shorten(Builder builder, Paths paths, Inequality inequality) except *
cdef bint are_opposite(Inequality one, Inequality other) noexcept
