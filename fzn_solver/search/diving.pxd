from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.annotated cimport Plan
from fzn_solver.search.branching cimport Brancher, Sequence
from fzn_solver.search.guided cimport ByActivity
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree


cdef class Diving(Strategy):
    cdef Plan plan
    cdef Restarts restarts
    cdef bint guided

    cdef void step(self) except *
