cimport cython

from libc.math cimport fabs

from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.linear.factor cimport Factor
from fzn_solver.linear.records cimport *
from fzn_solver.native cimport *

cdef f64 PRIMAL_TOLERANCE, DUAL_TOLERANCE, LEAST_RATE, LEAST_EDGE, TINY, DRIFT
cdef i64 MOST_PASSES


@cython.final
cdef class Simplex:
    cdef i32 width, goal, witness
    cdef vector[vector[Entry]] rows, columns
    cdef vector[f64] low, high, cost, reduced, value, rate, edge, inverse, column, work
    cdef vector[u8] at_top
    cdef vector[i32] place, touched, basis, flipped
    cdef Factor factor
    cdef bint stale
    cdef vector[Candidate] candidates
    cdef f64 direction
    cdef readonly i64 iterations

    cdef void add_variable(self, f64 low, f64 high, i32 place) noexcept
    cdef void add_row(self, vector[Entry] entries, f64 low, f64 high) noexcept
    cdef void keep_rows(self, vector[i32] kept) noexcept
    cdef void refactor(self) noexcept
    cdef void add_column(self, f64* target, i32 variable, f64 multiple) noexcept
    cdef void settle(self) noexcept
    cdef i32 solve(self, i64 budget, f64 limit) noexcept
    cdef i32 leaving_place(self) noexcept
    cdef void read_inverse(self, i32 place) noexcept
    cdef void read_row(self, i32 place) noexcept
    cdef i32 entering_variable(self, f64 sign, f64 slope) noexcept
    cdef bint exchange(self, i32 place, i32 entering, f64 sign, f64 bound) noexcept
    cdef void flip(self) noexcept
