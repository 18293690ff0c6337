from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.lineup cimport Lineup, Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.globals.cumulative.theta_tree cimport ThetaTree
from fzn_solver.native cimport *


cdef class ThetaEdgeFinding(Rule):
    cdef ThetaTree tree, reduced
    cdef vector[Node] gray
    cdef vector[Window] detections
    cdef vector[Keyed] by_demand
    cdef vector[Offer] updates

    cdef bint sweep(self, Lineup lineup) noexcept
    cdef void detect(self, Lineup lineup) noexcept
    cdef void set_gray(self, i32 i, i64 energy, i64 envelope) noexcept
    cdef i32 responsible(self, Lineup lineup, i64 b) noexcept
    cdef void tabulate(self, Lineup lineup, i64 c) noexcept
    cdef Keyed cut(self, i32 last) noexcept
    cdef void adjust(self, Lineup lineup, i32 i) noexcept
