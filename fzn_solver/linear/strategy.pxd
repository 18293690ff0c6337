from libc.math cimport pow

from fzn_solver.engine.records cimport *
from fzn_solver.engine.trust cimport is_trusted
from fzn_solver.linear.bounding cimport Bounding
from fzn_solver.linear.branching cimport ByRelaxation
from fzn_solver.linear.implications cimport Implications
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.reading cimport Rows
from fzn_solver.linear.records cimport *
from fzn_solver.linear.rounding cimport Rounding
from fzn_solver.linear.tableau cimport Tableau
from fzn_solver.linear.tours cimport Tours
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Brancher
from fzn_solver.search.diving cimport improve
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree

cdef i64 WAITING, FIRM_ROWS, ALL_ROWS, CUTTING, SEARCHING, RETIRED, BY_ACTIVITY, DIVING, MODES
cdef i64 FEWEST_IN_GOAL, MOST_MISSES, MOST_ROUNDS, BLIND_ROUNDS, ROUND_TICKS, RESTART_SCALE
cdef i64 DIVE_CONFLICTS, PREPARING_TICKS
cdef f64 LEAST_GAIN, PREPARING, LEAST_WEIGHT, FOR_BOUND, UNKNOWN_GAIN, FAR_FROM_PROOF
cdef f64 STEEPNESS, PRIOR_USEFUL, PRIOR_CONFLICTS


cdef class Relaxed(Strategy):
    cdef Rows rows
    cdef i64 stage, misses, next_round, dives, conflicts
    cdef Tableau tableau
    cdef readonly Bounding bounding
    cdef Rounding rounding
    cdef Tours tours
    cdef Implications implications
    cdef ByRelaxation brancher
    cdef ByActivity by_activity
    cdef Restarts restarts
    cdef f64 first_bound, bound
    cdef vector[f64] at_root
    cdef readonly i64 rounds
    cdef bint was_cut

    cdef bint ready(self) noexcept
    cdef bint is_searching(self) noexcept
    cdef f64 ceiling(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
    cdef void begin(self) except *
    cdef void choose_goal(self, Program program) noexcept
    cdef bint has_gained(self) noexcept
    cdef void prepare(self) except *
    cdef void cut(self) except *
    cdef void search(self) except *
