from fzn_solver.engine.creep.cuts cimport Cuts
from fzn_solver.engine.creep.extrapolation cimport Extrapolation
from fzn_solver.engine.creep.summation cimport Summation
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class Watchdog(Propagator):
    cdef Cuts cuts
    cdef Summation summation
    cdef Extrapolation extrapolation
    cdef readonly i64 sums, extrapolations

    cdef bint propagate(self) noexcept
    cdef i32 suspect(self, i32 start, i32 laps) noexcept
