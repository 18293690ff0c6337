cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.budgets cimport add_budgets, add_costs, mark_dominated
from fzn_solver.scheduling.recovery.goal cimport Goal
from fzn_solver.scheduling.recovery.lags cimport Lags
from fzn_solver.scheduling.recovery.machines cimport Cliques, add_setups, guess_durations
from fzn_solver.scheduling.recovery.modes cimport Modes
from fzn_solver.scheduling.recovery.network cimport (
    add_arcs, add_dues, add_finish, add_gaps, add_least_lags, add_rests, sort_tasks
)
from fzn_solver.scheduling.recovery.pairs cimport Pairs
from fzn_solver.scheduling.recovery.probe cimport Probe
from fzn_solver.scheduling.recovery.redundancy cimport drop_implied_uses
from fzn_solver.scheduling.recovery.rows.constraints cimport Constraints
from fzn_solver.scheduling.recovery.separations cimport Separations

cdef i64 MOST_TASKS, FEW_DURATIONS


@cython.final
cdef class Recovery:
    cdef Builder builder
    cdef Engine engine
    cdef i32 objective
    cdef Picture picture
    cdef Lags lags
    cdef Probe probe
    cdef Modes modes
    cdef Pairs pairs
    cdef dict fixed_tasks

    cdef bint find_tasks(self) except *
    cdef void add_resource(self, object resource) except *
    cdef i32 task_at(self, i32 start, i32 duration) except *
    cdef void add_lag_durations(self) except *
    cdef void add_flags(self, Step step) noexcept
    cdef bint find_the_rest(self) except *
    cdef bint find_modes(self, Goal goal) except *
    cdef bint is_schedule(self) noexcept
    cdef Goal find_goal(self)
    cdef i32 last_start(self) noexcept
    cdef void complete_goal(self) noexcept


cpdef Picture recover(Terms terms, i32 objective)
cdef list written_resources(Terms terms)
