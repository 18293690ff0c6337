cimport cython

from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.projects.calendar cimport Calendar, make_calendar
from fzn_solver.scheduling.records cimport *


@cython.final
cdef class Packing:
    cdef Picture picture
    cdef Calendar calendar
    cdef vector[vector[Arc]] predecessors
    cdef vector[i64] start, limit
    cdef vector[i32] mode
    cdef vector[Keyed] order

    cdef i64 duration(self, i32 task) noexcept
    cdef i64 end(self, i32 task) noexcept
    cdef void sort_tasks(self, i64 halves) noexcept
    cdef bint push_right(self) noexcept
    cdef void push_left(self, i32 count) noexcept
