cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Holders:
    cdef vector[i32] first, following
    cdef vector[i64] value
    cdef i32 bits

    cdef i64 bucket(self, i64 value) noexcept
    cdef i32 find(self, i64 value) noexcept
    cdef void record(self, i32 variable, i64 value) noexcept
    cdef void forget(self, i32 variable) noexcept
