from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.backoff cimport Backoff
from fzn_solver.native cimport *


cdef class Workload(Propagator):
    cdef vector[i32] start, end, work, present
    cdef vector[i64] offset, factor
    cdef vector[Keyed] by_est
    cdef i32 capacity
    cdef Backoff backoff

    cdef bint propagate(self) noexcept
    cdef bint check(self) noexcept
    cdef i128 work_by(self, i32 i, i64 deadline) noexcept
    cdef bint overload(self, i32 count, i64 deadline, i128 total) noexcept
