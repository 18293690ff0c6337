cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.lags cimport Lags
from fzn_solver.scheduling.recovery.probe cimport Probe

cdef i64 DEEPEST, MOST_EXPANSIONS, MOST_CANDIDATES
cdef i64 WALKS


@cython.final
cdef class Goal:
    cdef Lags lags
    cdef Engine engine
    cdef dict milestones, prices, sums_above
    cdef vector[u8] on_path
    cdef vector[Step] sources
    cdef i32 depth
    cdef i64 expansions

    cdef void expand(self, i32 view, f64 weight, i64 floor) except *
    cdef void add_milestone(self, i32 view, f64 weight, i64 floor) except *
    cdef bint is_end(self, Step step, bint floored) noexcept
    cdef void find_sources(self, i32 view) noexcept
    cdef Inequality best_sum(self, i32 view)
    cdef bint leads_on(self, Inequality inequality, i32 view) except *
    cdef i64 implied(self, Inequality inequality, i32 view) noexcept
    cdef void expand_sum(self, Inequality inequality, i32 view, f64 weight, i64 floor) except *
    cdef void expand_step(self, Step step, f64 weight, i64 floor) except *
    cdef void find_makespan(self, Probe probe, i32 objective, i32 last) except *
