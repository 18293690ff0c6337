cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.builtins.records cimport *
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.records cimport *

cdef i64 MOST_TERMS, EFFORT, LEAST_EFFORT


@cython.final
cdef class Lags:
    cdef Builder builder
    cdef Engine engine
    cdef vector[vector[Step]] steps
    cdef vector[Term] rest
    cdef list sums
    cdef vector[u8] is_duration
    cdef vector[i32] task_of, reached
    cdef vector[i64] distance

    cdef i128 width(self, Term term) noexcept
    cdef void read(self, Inequality inequality) except *
    cdef bint add_steps(self, Inequality inequality) noexcept
    cdef i64 length(self, Step step) noexcept
    cdef bint is_trusted(self, i32 literal, i32 first, i32 end) noexcept
    cdef void walk(self, i32 source, i64 distance, i64 walks, bint through_tasks) noexcept
    cdef void reach(self, i32 view, i64 distance) noexcept
