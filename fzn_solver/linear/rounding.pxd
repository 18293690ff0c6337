cimport cython

from libc.math cimport fabs, floor, sqrt

from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.linear.combination cimport Combination
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.linear.tableau cimport Tableau
from fzn_solver.native cimport *

cdef f64 LARGEST_WEIGHT, LEAST_FRACTION, PRECISION, LEAST_DEPTH
cdef i64 LARGEST_IN_CUT, RESOLUTION, MOST_DIVISORS, MOST_ROWS, DIVISOR_BITS, NOISE_BITS, FEWEST_TERMS


@cython.final
cdef class Rounding:
    cdef Tableau tableau
    cdef Program program
    cdef Combination combination
    cdef vector[Shifted] terms
    cdef i128 limit
    cdef vector[Keyed] order

    cdef void separate(self, i64 budget) noexcept
    cdef void add_term(self, i32 index, i64 weight, i64 low, i64 high, f64 value) noexcept
    cdef void shift(self) noexcept
    cdef void round_off(self) noexcept
    cdef i64 padding(self, Shifted term, i64 divisor) noexcept
    cdef i128 padded_limit(self, i64 divisor) noexcept
    cdef i128 rounded(self, Shifted term, i64 divisor, i64 remainder) noexcept
    cdef f64 depth(self, i64 divisor) noexcept
    cdef void write(self, i64 divisor) noexcept
