from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.lineup cimport Lineup, Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.globals.cumulative.theta_tree cimport ThetaTree
from fzn_solver.native cimport *


cdef class Overload(Rule):
    cdef ThetaTree tree

    cdef bint run(self, Lineup lineup) noexcept
