from fzn_solver.engine.constructive cimport Constructive, modest
from fzn_solver.engine.engine cimport Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.diffn.records cimport *
from fzn_solver.globals.diffn.space cimport Space
from fzn_solver.native cimport *


cdef class NextBox(Propagator):
    cdef Space space
    cdef Region swept
    cdef readonly i64 hits

    cdef bint propagate(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept


cdef class Packing(Constructive):
    cdef Space space
    cdef vector[i32] order
    cdef i32 axis

    cdef Bound propose(self, i32 attempt) noexcept
