from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.arcs cimport Arcs
from fzn_solver.globals.backoff cimport Backoff
from fzn_solver.native cimport *


cdef class Reach(Propagator):
    cdef Arcs forward, backward
    cdef readonly Backoff backoff
    cdef vector[i32] loop, queue
    cdef vector[u8] reached

    cdef bint propagate(self) noexcept
    cdef bint spread(self, Arcs arcs, i32 root) noexcept
    cdef void because_closed(self, Arcs arcs) noexcept
