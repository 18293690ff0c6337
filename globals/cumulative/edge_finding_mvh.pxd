from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.lineup cimport Lineup, Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *


cdef class TabledEdgeFinding(Rule):
    cdef vector[i64] demands, slacks

    cdef bint sweep(self, Lineup lineup) noexcept
    cdef bint sweep_demand(self, Lineup lineup, i64 c) noexcept
