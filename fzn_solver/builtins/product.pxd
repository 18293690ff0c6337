from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.native cimport *


cdef class Product(Propagator):
    cdef i32 x, y, z

    cdef bint propagate(self) noexcept
    cdef bint without_signs(self, i32 x, i32 y, i32 z) noexcept
    cdef bint factor(self, i32 x, i32 y, i32 z) noexcept
    cdef bint mixed_factor(self, i32 x, i32 y) noexcept
    cdef void relate(self, Relation relation, EventAddress event, i32 position) noexcept
