from fzn_solver.builtins.records cimport *
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef class Disequality(Propagator):
    cdef vector[Term] terms
    cdef i128 forbidden
    cdef i32 guard

    cdef bint propagate(self) noexcept


cdef void post_disequality(Builder builder, vector[Term] terms, i128 forbidden, i32 guard) except *
