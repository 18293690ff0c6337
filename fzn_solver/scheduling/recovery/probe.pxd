cimport cython

from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *

cdef i64 MOST_EVENTS


@cython.final
cdef class Probe:
    cdef Engine engine
    cdef vector[u8] is_start
    cdef vector[i32] phases

    cdef bint assume(self, Bound bound, bint thorough) noexcept
    cdef bint settle(self, i64 seen) noexcept
    cdef bint is_idle(self, i32 priority) noexcept
    cdef bint relax_edges(self, i32 view) noexcept
    cdef void retract(self) noexcept
    cdef void close(self) noexcept
