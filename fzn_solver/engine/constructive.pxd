from fzn_solver.engine.engine cimport Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class Constructive(Propagator):
    cdef Bound propose(self, i32 attempt) noexcept


cdef i64 modest(i64 low, i64 high) noexcept
