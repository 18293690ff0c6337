from fzn_solver.builtins.element cimport AtLeastChosen
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class WithinRow(Propagator):
    cdef i32 result, row
    cdef i64 first_row
    cdef vector[i32] columns
    cdef vector[i64] cells

    cdef i64* fixed_row(self) noexcept
    cdef bint propagate(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
