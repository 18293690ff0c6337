cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.loading.aliases cimport Aliases
from fzn_solver.loading.domains cimport restore_domains
from fzn_solver.loading.terms cimport Terms


@cython.final
cdef class Predicate:
    cdef object function
    cdef str letters, form

    cdef void post(self, Terms terms, Constraint constraint) except *


cdef list find_predicates(Model model)
cdef void post_constraints(Terms terms, Aliases aliases, list predicates) except *
cdef object refusal(Model model, Constraint constraint, str reason)
