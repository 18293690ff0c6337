from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *


cdef class Cases:
    cdef dict switches
    cdef Terms terms
    cdef bint solvable
