from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class ByVariable(Propagator):
    cdef vector[i32] views

    cdef bint visit(self, i32 k) noexcept
    cdef bint is_fixed(self, i32 k) noexcept


cdef class Watcher(Propagator):
    cdef ByVariable owner
    cdef i32 k

    cdef bint propagate(self) noexcept
