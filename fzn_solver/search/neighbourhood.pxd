from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.habits cimport Habits
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.tree cimport Tree


cdef class Neighbourhood(Strategy):
    cdef Incumbent incumbent
    cdef Chance chance
    cdef ByActivity brancher
    cdef vector[f64] freedom, gains, costs
    cdef Habits habits
    cdef bint is_rated
    cdef i64 tries

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
    cdef void adapt(self, i32 kind, i32 outcome, f64 shrinking, f64 growth) noexcept
    cdef i32 choose_kind(self) noexcept
    cdef void rate(self, i32 kind, bint gained, i64 ticks) noexcept
    cdef bint confine(self, i32 kind, f64 freedom) noexcept
    cdef bint keep(self, i32 view) noexcept
