cimport cython

from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.parser.editing cimport Copy


@cython.final
cdef class Variant:
    cdef Copy copy
    cdef Model model
