from libc.math cimport fabs

from fzn_solver.engine.records cimport *
from fzn_solver.linear.strategy cimport Relaxed
from fzn_solver.native cimport *
from fzn_solver.search.freeing cimport PLAIN_KINDS, Freeing

cdef i64 AGREEING_KINDS
cdef f64 PART, AGREEMENT


cdef class Agreement(Freeing):
    cdef Relaxed relaxed

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
    cdef bint confine(self, i32 kind, f64 freedom) noexcept
