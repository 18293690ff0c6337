from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.globals.by_variable cimport ByVariable
from fzn_solver.native cimport *


cdef class Channel(ByVariable):
    cdef vector[i32] partners
    cdef i64 first, partners_first

    cdef bint visit(self, i32 k) noexcept
    cdef i32 partner(self, i64 value, i32 side) noexcept
    cdef bint skip(self, i32 k, i32 side) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
