from fzn_solver.checker.checker cimport Checker
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.search.incumbent cimport Incumbent


cdef class Checked(Incumbent):
    cdef readonly Terms terms
    cdef readonly Model model
    cdef readonly i64 sign
    cdef Checker checker
    cdef vector[i64] model_values

    cdef void on_solution(self, str source) except *
    cdef void check(self) except *
    cpdef void publish(self, str source) except *
