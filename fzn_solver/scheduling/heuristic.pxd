from fzn_solver.native cimport *
from fzn_solver.scheduling.assignment cimport Assignment
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.proposal cimport Proposer
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.tree cimport Tree

cdef i64 FIRST_TURN, LONGEST_TURN
cdef f64 FIRST_SHARE, LEAST_WEIGHT, PERSISTENCE, TOLERATED
cdef i64 TURN_DIVISOR, OFFER_RATIO


cdef class Exchange:
    cdef f64 cost
    cdef vector[i64] start
    cdef vector[i32] mode

    cdef void send(self, f64 cost, i64* start, i32* mode) noexcept
    cdef bint receive(self) noexcept


cdef class Heuristic(Strategy):
    cdef Picture picture
    cdef Chance chance
    cdef Proposer proposer
    cdef Assignment assignment
    cdef Exchange exchange
    cdef f64 patience
    cdef i64 next_offer
    cdef bint guided, modest

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
    cdef bint offer(self, i64* start, f64 cost) except *
    cdef void pace_offers(self, i64 began) noexcept
    cdef void work(self, i64 budget) except *
    cdef void adopt(self) except *
    cdef void forget(self) noexcept
