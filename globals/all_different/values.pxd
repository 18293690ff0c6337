from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.arcs cimport Arcs
from fzn_solver.native cimport *


cdef class AtMostOne(Propagator):
    cdef vector[i32] literals

    cdef bint propagate(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
