cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport *
from fzn_solver.reporting.printer cimport Printer
from fzn_solver.search.records cimport *
from fzn_solver.search.tree cimport Tree


@cython.final
cdef class Hierarchy:
    cdef list goals, views
    cdef Printer printer
    cdef Terms terms
    cdef Tree tree
    cdef Engine engine

    cdef bint revisit(self) except -1
