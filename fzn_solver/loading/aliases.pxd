cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.loading.half_reification cimport half_reify, is_clause
from fzn_solver.loading.offsets cimport absorb_offsets
from fzn_solver.loading.terms cimport Terms
from fzn_solver.loading.uses cimport Uses
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *


@cython.final
cdef class Aliases:
    cdef Terms terms
    cdef Model model
    cdef Builder builder
    cdef vector[u8] absorbed

    cdef Uses uses_without_controls(self)
    cdef Node operand(self, i64 constraint, i32 kind) noexcept
    cdef void comparison(self, i64 constraint, str relation, str form, Uses uses) except *
    cdef void negation(self, i64 constraint) except *
    cdef void choice(self, i64 constraint, Uses uses) except *
    cdef void conversion(self, i64 constraint) except *
