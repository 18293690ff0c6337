cimport cython

from libc.math cimport fabs

from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.linear.tableau cimport Tableau
from fzn_solver.native cimport *

cdef f64 NEGLIGIBLE


@cython.final
cdef class Combination:
    cdef Tableau tableau
    cdef Program program
    cdef vector[i64] weight
    cdef vector[u8] listed
    cdef vector[i32] touched
    cdef vector[Multiple] multiples
    cdef i128 limit

    cdef void clear(self) noexcept
    cdef void add(self, i32 row, i64 multiple) noexcept
    cdef void take_row(self, i32 variable, f64 sign, f64 largest) noexcept
