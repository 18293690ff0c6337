cimport cython

from fzn_solver.engine.records cimport NONE
from fzn_solver.native cimport *
from fzn_solver.scheduling.recovery.rows.constraints cimport Constraints
from fzn_solver.scheduling.recovery.rows.reading cimport Rows
from fzn_solver.scheduling.recovery.rows.records cimport *


@cython.final
cdef class Group:
    cdef Rows source
    cdef Constraints constraints
    cdef vector[Keyed] order
    cdef vector[u8] is_taken
    cdef vector[i32] by_start, by_demand
    cdef vector[i64] longest
    cdef vector[Member] members
    cdef vector[Keyed] chosen
    cdef bint is_anchored, has_window
    cdef i64 capacity, work

    cdef i64 point(self, i32 row) noexcept
    cdef i32 first_at(self, i64 point) noexcept
    cdef bint grow(self, i32 seed) noexcept
    cdef void choose_at(self, i32 position) noexcept
    cdef i64 affinity(self, i32 index) noexcept
    cdef i64 stated_capacity(self, Row row) noexcept
    cdef void take(self, i32 index) noexcept
    cdef void measure(self, Member* member, Term term, Row row) noexcept
    cdef void take_late_rows(self) noexcept
