from libc.math cimport fabs, floor

from fzn_solver.engine.records cimport *
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.linear.tableau cimport Tableau
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Brancher, Cursor

cdef f64 WHOLE, LEAST_GAIN, PART_OF_MEAN, ROUND_UP, FOR_FAILURE
cdef i64 MEMORY


cdef class ByRelaxation(Brancher):
    cdef Tableau tableau
    cdef Program program
    cdef Brancher fallback
    cdef bint diving
    cdef vector[PseudoCost] costs
    cdef PseudoCost mean
    cdef Cursor cursor
    cdef i32 column
    cdef f64 distance, objective
    cdef i64 backtracks

    cdef void take_stock(self) noexcept
    cdef f64 score(self, i32 column, f64 fraction) noexcept
    cdef i32 best_column(self) noexcept
    cdef bint decide(self) noexcept
    cdef bint follow(self) noexcept


cdef PseudoCost with_gain(PseudoCost cost, bint upwards, f64 gain, i64 memory) noexcept
