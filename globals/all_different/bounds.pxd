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

    cdef void lay_out_slots(self) noexcept
    cdef bint run(self) noexcept
    cdef bint push(self, i32 i, i32 end) noexcept


cdef class HallIntervals(Propagator):
    cdef HallSweep upwards, downwards
    cdef bint redundant
    cdef readonly Backoff backoff

    cdef bint propagate(self) noexcept


cdef i32 follow(i32* links, i32 slot) noexcept
