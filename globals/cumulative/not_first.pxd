from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.lineup cimport Lineup, Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.globals.cumulative.theta_tree cimport ThetaTree
from fzn_solver.native cimport *


cdef class NotFirst(Rule):
    cdef ThetaTree tree

    cdef bint sweep(self, Lineup lineup) noexcept
    cdef bint attempt(self, Lineup lineup, i32 i, i64 threshold) noexcept


cdef class CompleteNotFirst(NotFirst):
    cdef vector[i64] ends

    cdef bint sweep(self, Lineup lineup) noexcept
