from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.reading cimport Rows
from fzn_solver.linear.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Following
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.diving cimport dive
from fzn_solver.search.habits cimport Habits
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.tree cimport Tree

cdef i64 TURN_TICKS, ROWS_TRIED, COLUMNS_TRIED, LEAST_TABU, TABU_SPREAD, CONFLICTS, PATIENCE
cdef i64 WORSENING, SHAKEN
cdef f64 WITH_SOLUTION, LEAST_WEIGHT


cdef class Jumping(Strategy):
    cdef Rows rows
    cdef Program program
    cdef Chance chance
    cdef Following following
    cdef Habits habits
    cdef bint is_read
    cdef vector[vector[Use]] uses
    cdef vector[i64] value, low, high, rises_from, falls_from, total, best
    cdef vector[f64] unit, penalty
    cdef vector[i32] place, broken
    cdef i64 steps, fewest, solutions, target
    cdef i32 column
    cdef f64 gain

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void read(self) except *
    cdef void take_in_news(self) noexcept
    cdef i64 breach(self, i32 index, i64 total) noexcept
    cdef void judge(self, i32 index) noexcept
    cdef void step(self) except *
    cdef void move(self) noexcept
    cdef void try_line(self, i32 index) noexcept
    cdef void try_move(self, i32 column, i64 target) noexcept
    cdef void propose(self, vector[i64] values) except *
    cdef void shake(self) noexcept
