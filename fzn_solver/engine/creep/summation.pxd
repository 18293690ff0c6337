cimport cython

from fzn_solver.engine.creep.conditions cimport Conditions
from fzn_solver.engine.creep.cuts cimport DRAFT, Cuts
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.native cimport *


@cython.final
cdef class Summation:
    cdef Engine engine
    cdef Cuts cuts
    cdef Relation relation
    cdef Conditions conditions
    cdef vector[i64] weights
    cdef vector[i32] variables, path
    cdef vector[u8] listed, visited
    cdef i128 limit
    cdef i32 start, head
    cdef i64 until

    cdef bint find(self, i32 start, i32 position) noexcept
    cdef i32 trace_cycle(self, i32 position) noexcept
    cdef i64 read(self, i32 position) noexcept
    cdef bint is_moving(self, i32 view) noexcept
    cdef i32 view_of(self, i32 variable) noexcept
    cdef i64 weight_of(self, i32 view) noexcept
    cdef bint sum_from(self, i32 position) noexcept
    cdef bint combine(self, i64 own, i64 other) noexcept
    cdef void round_down(self) noexcept
    cdef bint is_gain(self) noexcept
    cdef void write_draft(self) noexcept


cdef i64 gcd(i64 a, i64 b) noexcept
