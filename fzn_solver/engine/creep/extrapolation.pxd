cimport cython

from fzn_solver.engine.creep.conditions cimport Conditions
from fzn_solver.engine.creep.records cimport *
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.native cimport *


@cython.final
cdef class Extrapolation:
    cdef Engine engine
    cdef Relation relation
    cdef Conditions conditions
    cdef vector[Move] moves
    cdef vector[Bound] premises
    cdef vector[i128] margins
    cdef vector[i32] views
    cdef vector[u8] wanted
    cdef vector[i64] pace, top
    cdef i32 start
    cdef i64 repeats
    cdef bint gaining

    cdef bint find(self, i32 start, i32 position) noexcept
    cdef void want(self, i32 view) noexcept
    cdef bint gather(self, i32 position) noexcept
    cdef bint settle(self) noexcept
    cdef bint jump(self) noexcept
