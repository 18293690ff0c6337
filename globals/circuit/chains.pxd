from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.arcs cimport Arcs
from fzn_solver.native cimport *


cdef class Chains(Propagator):
    cdef i64 first
    cdef vector[i32] views, loop, successor, chain, required
    cdef vector[u8] entered

    cdef bint propagate(self) noexcept
    cdef void read(self) noexcept
    cdef bint prevent(self, i32 head) noexcept
    cdef bint check(self, i32 head) noexcept
    cdef bint conclude(self, Bound bound, i32 head, i32 tail, i32 outsider) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
