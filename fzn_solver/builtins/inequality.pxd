from fzn_solver.builtins.records cimport *
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.engine.relation cimport Relation
from fzn_solver.native cimport *


cdef class Inequality(Propagator):
    cdef vector[Term] terms
    cdef vector[i64] bounds
    cdef i128 limit, reach
    cdef i32 guard
    cdef bint incremental

    cdef i128 slack(self) noexcept
    cdef bint propagate(self) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
    cdef void relate(self, Relation relation, EventAddress event, i32 position) noexcept
    cdef bint reads_trusted(self, i32 position) noexcept


cdef void post_inequality(Engine engine, vector[Term] terms, i128 limit, i32 guard) except *
