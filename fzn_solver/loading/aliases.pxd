cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model, Output
from fzn_solver.parser.records cimport *
from fzn_solver.loading.terms cimport Terms


@cython.final
cdef class Aliases:
    cdef Terms terms
    cdef Model model
    cdef Builder builder
    cdef vector[u8] absorbed
    cdef vector[i32] spare_uses

    cdef Node argument(self, i64 constraint, i32 k) noexcept
    cdef bint is_true(self, i64 constraint) noexcept
    cdef bint is_free(self, Node node) noexcept
    cdef void add_uses(self, Node node, i32 count) noexcept
    cdef Node operand(self, i64 constraint, i32 kind) noexcept
    cdef void comparison(self, i64 constraint, str relation, str form) except *
    cdef void negation(self, i64 constraint) except *
    cdef void choice(self, i64 constraint) except *
    cdef void conversion(self, i64 constraint) except *
