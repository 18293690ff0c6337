from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.engine.trust cimport is_trusted
from fzn_solver.linear.objective cimport ObjectiveSum
from fzn_solver.linear.records cimport *
from fzn_solver.linear.refuter cimport Refuter
from fzn_solver.native cimport *
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree

cdef i64 FEWEST_TERMS, RESTART_SCALE, MOST_PAUSES, LEAST_SHRINKING, FIRST_TICKS
cdef f64 LEAST_WEIGHT, AT_FIRST, FOR_PROGRESS


cdef class Cores(Strategy):
    cdef Builder builder
    cdef ObjectiveSum objective
    cdef Restarts restarts
    cdef bint has_begun, is_over
    cdef vector[Addend] addends
    cdef i64 assumed, stratum, pauses, bound, posted
    cdef Progress earlier, later
    cdef vector[Bound] bounds
    cdef Refuter refuter
    cdef dict place
    cdef readonly i64 cores

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void note_progress(self) noexcept
    cdef void begin(self) except *
    cdef void add(self, i64 weight, i32 view) except *
    cdef void step(self) except *
    cdef i64 least(self) noexcept
    cdef bint harden(self) except -1
    cdef void widen(self) except *
    cdef void post(self) except *
    cdef void rewrite(self) except *
