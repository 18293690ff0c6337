cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport *

cdef i64 MOST_TERMS
cdef f64 LARGEST


@cython.final
cdef class ObjectiveSum:
    cdef readonly i64 constant
    cdef readonly dict weights
    cdef readonly i32 carrier


cdef vector[i32] definitions(Terms terms) except *
