cimport cython

from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.shops.shop cimport Shop


@cython.final
cdef class Appraisal:
    cdef Shop shop
    cdef Picture picture
    cdef bint postponing, scattered
    cdef vector[i32] late_end, pressed, culprits
    cdef vector[i64] start, limit

    cdef void watch_deadlines(self) noexcept
    cdef i64 overdue(self, i32 task) noexcept
    cdef f64 cost(self) noexcept
    cdef void postpone(self) noexcept
    cdef void read_starts(self, i64* start) noexcept
    cdef void list_culprits(self) noexcept
