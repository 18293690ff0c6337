cimport cython

from fzn_solver.engine.records cimport LIMIT
from fzn_solver.loading.assumed cimport are_booleans, stored
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *

cdef bint is_true(Model model, Node node) noexcept


@cython.final
cdef class Enforcer:
    cdef Model model
    cdef dict indices
    cdef bint changed

    cdef void make_true(self, Node node) except *
    cdef void rename(self, i64 index, str name) except *
    cdef bint simplify(self, i64 index) except -1
    cdef bint resolve(self, Node positive, Node negative) except -1
    cdef void into_domain(self, i64 index, str name) except *
