from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport *
from fzn_solver.search.branching cimport Brancher, Following
from fzn_solver.search.diving cimport dive
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.freeing cimport Freeing
from fzn_solver.search.tree cimport Tree

cdef i64 WAIT_PER_TERM, LOADING_TICKS, LEAST_WAIT, TURN_TICKS, CONFLICTS, COPY_CONFLICTS, STALL
cdef i64 MOST_MISSES, MOST_ABOVE
cdef f64 KICK_FREEDOM, SHRINKING, GROWTH, YIELDING, LEAST_WEIGHT


cdef class Walk(Strategy):
    cdef Freeing plain, own
    cdef Terms terms, own_terms
    cdef public i64 due
    cdef Following following, own_following
    cdef bint has_begun
    cdef i64 value, best, allowance, stalled, misses, above
    cdef readonly i64 moves

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void begin(self) except *
    cdef void step(self) except *
    cdef void hand_back(self) except *
    cdef void take_over(self) except *
    cdef i32 search(self, Brancher brancher, i64 conflicts) except? -1
    cdef bint open(self, i32 kind, f64 freedom, i64 most) noexcept
    cdef void improve(self) except *
    cdef void kick(self) except *
    cdef bint force_change(self) except -1


cdef i32 view_of(Terms terms, i64 index) noexcept
cdef void copy(Terms source, Incumbent solution, Terms target, Following following) noexcept
