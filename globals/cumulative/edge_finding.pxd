from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.lineup cimport Lineup, Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *


cdef class EdgeFinding(Rule):
    cdef vector[Offer] candidates
    cdef vector[i64] slacks

    cdef bint sweep(self, Lineup lineup) noexcept
    cdef void consider(self, i32 i, i64 c, i64 a, i64 b, i64 slack) noexcept
