cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.annotated cimport Plan
from fzn_solver.search.branching cimport Brancher
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.records cimport *
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree


cdef class LastValue(Propagator):
    cdef i32 view, result
    cdef i64 value

    cdef bint propagate(self) noexcept


@cython.final
cdef class Restarting:
    cdef Tree tree
    cdef Engine engine
    cdef Builder builder
    cdef Plan plan
    cdef object hooks
    cdef list shown
    cdef vector[Bound] bounds

    cdef void choose_values(self, i64 status) except *
    cdef void assume(self, i32 view, i64 value) noexcept
    cdef bint is_marked(self) except -1
    cdef bint is_marked_by_assumptions(self) except -1
    cdef void accept(self) except *
