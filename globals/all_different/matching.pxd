from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.all_different.components cimport Components
from fzn_solver.globals.arcs cimport Arcs
from fzn_solver.native cimport *


cdef class Matching(Propagator):
    cdef Arcs arcs
    cdef Components graph
    cdef vector[i32] matched, holder, reached, hints, via, parent
    cdef vector[i64] seen
    cdef i64 stamp

    cdef bint propagate(self) noexcept
    cdef i32 explore(self, i32 start) noexcept
    cdef void augment(self, i32 value) noexcept
    cdef void because_confined(self) noexcept
    cdef void find_components(self) noexcept
    cdef i32 note_hall_set(self, i32 variable) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
