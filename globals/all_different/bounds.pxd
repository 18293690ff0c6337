cimport cython

from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.backoff cimport Backoff
from fzn_solver.globals.ranking cimport Ranking
from fzn_solver.native cimport *


@cython.final
cdef class HallSweep:
    cdef Engine engine
    cdef Ranking by_low, by_high
    cdef vector[i32] views, home, owner, free, block, escape
    cdef vector[i64] slots
    cdef vector[Keyed] members
    cdef i32 cause, side, most_named

    cdef void lay_out_slots(self) noexcept
    cdef bint run(self, i32 only) noexcept
    cdef bint push(self, i32 i, i32 end) noexcept
    cdef void explain(self, i32 i, i64 high, i32 position) noexcept


cdef class HallIntervals(Propagator):
    cdef HallSweep upwards, downwards
    cdef bint redundant, only_first
    cdef readonly Backoff backoff

    cdef bint propagate(self) noexcept
    cdef i32 first_unfixed(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept


cdef i32 follow(i32* links, i32 slot) noexcept
