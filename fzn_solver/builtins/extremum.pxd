from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.native cimport *


cdef class AtMostGreatest(Propagator):
    cdef vector[i32] views
    cdef vector[i64] offsets
    cdef i32 result

    cdef bint propagate(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
    cdef void relate(self, Relation relation, EventAddress event, i32 position) noexcept
