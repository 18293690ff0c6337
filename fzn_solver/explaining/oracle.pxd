cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.reporting.checked cimport Checked
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.records cimport *
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree


@cython.final
cdef class Oracle:
    cdef readonly Terms terms
    cdef readonly Engine engine
    cdef readonly Checked incumbent
    cdef readonly Tree tree
    cdef ByActivity brancher
    cdef i64 dives
    cdef readonly list core

    cdef i32 dive(self, vector[Bound] bounds, i64 conflicts) except -1
