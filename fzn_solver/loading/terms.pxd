cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model, Output
from fzn_solver.parser.records cimport *


@cython.final
cdef class Terms:
    cdef readonly Model model
    cdef readonly Builder builder
    cdef vector[i32] term, degrees
    cdef vector[i64] offset
    cdef readonly Model original
    cdef vector[i64] unit, phase

    cdef void count(self, Node node, i32* counts, i32 step) noexcept
    cdef bint is_free(self, Node node) noexcept
    cdef i32 create(self, i64 index) except -1
    cdef void apply_domain(self, i64 index, i32 view) except *
    cdef i32 view(self, Node node) except -1
    cdef i32 literal(self, Node node) except -1
    cdef object argument(self, Node node, Letter letter)
    cdef void read_values(self, i64* values) noexcept
