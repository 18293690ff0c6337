cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.records cimport *

cdef f64 PENALTY


@cython.final
cdef class Picture:
    cdef readonly i32 size, stated
    cdef i64 origin, span, last_due
    cdef readonly list resources
    cdef i32 first_clique, finish, leader
    cdef vector[i64] capacity, due, tail, rests, spending, budgets, floors
    cdef vector[i32] users, start, first_mode, rank, order, milestones
    cdef vector[vector[i64]] setups
    cdef vector[vector[i32]] members
    cdef vector[u8] fixed, exhaustive, vanishes, dominated
    cdef vector[vector[Row]] rows
    cdef vector[vector[Arc]] successors, least
    cdef vector[vector[Range]] gaps
    cdef bint acyclic, regular, priced
    cdef vector[Mode] modes
    cdef vector[vector[Use]] uses
    cdef vector[vector[Bound]] choices
    cdef vector[f64] weights
    cdef vector[vector[Reach]] reaches
    cdef readonly bint guessed, timed
    cdef f64 penalty

    cdef i64 level(self, i32 milestone, i64* start, i32* mode) noexcept
    cdef f64 cost(self, i64* start, i32* mode) noexcept
    cdef i64 lateness(self, i64* start, i32* mode) noexcept
    cdef i64 allowed_from(self, i32 task, i64 time) noexcept
    cdef i64 allowed_until(self, i32 task, i64 time) noexcept
    cdef i64 setup(self, i32 resource, i32 earlier, i32 later) noexcept
    cdef bint clash(self, i32 one, i32 other, bint on_machine) noexcept
    cdef vector[vector[Arc]] predecessors(self) noexcept
    cdef bint is_absent(self, i32 mode) noexcept
    cdef void keep_milestones(self, i64* limit, i64* start, i32* mode) noexcept
    cpdef bint is_sequenced(self) except *
    cpdef dict describe(self)
