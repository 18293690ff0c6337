cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.linear.encodings cimport add_choice, link_encodings, post_different
from fzn_solver.linear.networks cimport post_regular, post_table, post_tour
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *

cdef i64 MOST_COEFFICIENTS, MOST_VALUES, MOST_SWITCHED, WEIGHT_BITS, CONSTANT_BITS


@cython.final
cdef class Reader:
    cdef Terms terms
    cdef Model model
    cdef Builder builder
    cdef Program program
    cdef i64 index
    cdef i32 holds, fails

    cdef void read(self) except *
    cdef void post(self, str stem) except *
    cdef void post_global(self, str stem) except *
    cdef Node argument(self, i32 k) noexcept
    cdef list arguments(self, str letters)
    cdef Node item(self, Node array, i64 k) noexcept
    cdef void add(self, i64 weight, Node node) noexcept
    cdef i64 least(self, Node node, i64 sign) noexcept
    cdef bint is_alias(self) noexcept
    cdef void sum_of(self) except *
    cdef void comparison(self, str relation) except *
    cdef void zero_if(self, i32 guard) noexcept
    cdef void differ(self, i32 guard) except *
    cdef void connective(self, str stem) except *
    cdef void element(self) except *
    cdef void extremum(self, str stem) except *
    cdef void product(self) except *
    cdef void quotient(self) except *
    cdef void membership(self) except *
    cdef void inverse(self) except *


@cython.final
cdef class Rows:
    cdef Terms terms
    cdef Program found

    cpdef Program program(self)
