from fzn_solver.engine.engine cimport Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.linear.combination cimport Combination
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.linear.tableau cimport Tableau
from fzn_solver.native cimport *

cdef f64 LARGEST_WEIGHT
cdef i64 COARSENESS, PREMISE_CELLS, DEDUCTION_CELLS, NODE_TICKS, ROOT_TICKS, SCAN_PATIENCE


cdef class Bounding(Propagator):
    cdef Tableau tableau
    cdef Program program
    cdef Combination combination
    cdef vector[Keyed] order
    cdef i64 scan_due, useful, last_useful
    cdef readonly i64 conflicts, deductions

    cdef bint propagate(self) noexcept
    cdef bint conclude(self, i32 variable, f64 direction) noexcept
    cdef i32 note_premises(self) noexcept
    cdef PremiseAddress premises(self, i64 place) noexcept
    cdef DeductionAddress deduction(self, i32 hint) noexcept
    cdef bint deduce(self, Bound bound, i32 premises, i32 column, i128 excess) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
