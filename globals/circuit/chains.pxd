from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.arcs cimport Arcs
from fzn_solver.native cimport *


cdef class Chains(Propagator):
    cdef Arcs arcs
    cdef i64 first
    cdef vector[i32] views, loop, successor, chain, required
    cdef vector[u8] entered

    cdef bint propagate(self) noexcept
    cdef void read(self) noexcept
    cdef bint prevent(self, i32 head) noexcept
    cdef bint check(self, i32 head) noexcept
    cdef void because_chain(self, i32 head, i32 tail) noexcept
