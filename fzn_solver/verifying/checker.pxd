cimport cython

from fzn_solver.native cimport *
from fzn_solver.verifying.domains cimport Domains
from fzn_solver.verifying.records cimport *
from fzn_solver.verifying.resource cimport Resource


@cython.final
cdef class Inequality:
    cdef vector[Atom] guard
    cdef vector[Addend] addends
    cdef i64 limit

    cdef bint refutes(self, Domains domains) noexcept


@cython.final
cdef class Checker:
    cdef readonly object theory, sign, limit, best, bound
    cdef Domains domains
    cdef vector[Atom] atoms
    cdef i64 last, nogoods
    cdef vector[i64] numbers, stamps
    cdef vector[vector[i32]] steps
    cdef dict quick
    cdef Text at
    cdef vector[i32] premises

    cdef bint has_number(self) noexcept
    cdef i64 number(self) except? -1
    cdef i32 known(self, i64 number) except 0
    cdef Atom atom(self, i32 number) noexcept
    cdef void next_step(self, i64 number) except *
    cdef void read_premises(self) except *
    cdef void assume_premises(self) noexcept
    cdef void keep_step(self) noexcept
    cdef void inference(self) except *
    cdef bint is_quick(self, object test) except -1
    cdef i64 find(self, i64 number) except -1
    cdef void nogood(self) except *
    cdef void apply(self, i64 step) noexcept
    cdef void forget(self, i64 step) except *
