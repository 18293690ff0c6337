from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class Power(Propagator):
    cdef i32 base, exponent, result

    cdef bint propagate(self) noexcept
    cdef bint monotone(self) noexcept
    cdef void because_least(self) noexcept


cdef i64 power(i64 base, i64 exponent) noexcept
cdef i64 root(i64 value, i64 exponent) noexcept
