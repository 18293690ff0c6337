cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.presolve.project cimport is_in_force
from fzn_solver.engine.trust cimport is_trusted
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.probe cimport Probe
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.tree cimport Tree

cdef i64 WAIT, MOST_MODES, SCALE, LARGEST_SUM
cdef f64 TIGHT
cdef f64 URGENT


@cython.final
cdef class Workload:
    cdef readonly dict amounts
    cdef readonly object limit, rate


cdef class WorkloadBound(Strategy):
    cdef Builder builder
    cdef Picture picture
    cdef i64 due

    cdef bint ready(self) noexcept
    cdef void step(self) except *


@cython.final
cdef class Workloads:
    cdef Builder builder
    cdef Picture picture
    cdef dict literals
    cdef list rows, tasks

    cdef void add_resources(self) except *
    cdef void add_budgets(self) except *
    cdef bint find_literals(self) except *
    cdef i32 sign_of(self, Probe probe, i32 mode) except *
    cdef bint are_equivalent(self, Probe probe, Bound bound, i32 mode) except *
    cdef void post_row(self, Workload row) except *
    cdef i32 any_from(self, list[Integer] literals, i32 first) except *
