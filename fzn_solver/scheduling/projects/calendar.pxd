from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture

cdef i64 LONGEST_SEARCH, CLOSED_AT_ONCE, SLOTS_PER_MODE
cdef i64 SHORT_DURATION, SHORT_HORIZON, MOST_IN_SLOTS


cdef class Calendar:
    cdef vector[i64] duration
    cdef vector[u64] full, guards, needs, free
    cdef i64 ticks, horizon
    cdef i32 words

    cdef void clear(self) noexcept
    cdef i64 place(self, i32 mode, i64 earliest, bint book) noexcept
    cdef void vacate(self, i32 mode, i64 start) noexcept


cdef class Slots(Calendar):
    cdef i64 used, rows

    cdef void clear(self) noexcept
    cdef void fill(self, i64 first, i64 end) noexcept
    cdef i64 place(self, i32 mode, i64 earliest, bint book) noexcept
    cdef void vacate(self, i32 mode, i64 start) noexcept


cdef class Stretches(Calendar):
    cdef vector[i64] times
    cdef i64 open

    cdef void clear(self) noexcept
    cdef i64 place(self, i32 mode, i64 earliest, bint book) noexcept
    cdef void vacate(self, i32 mode, i64 start) noexcept
    cdef i64 stretch_at(self, i64 first, i64 time) noexcept
    cdef void split(self, i64 index, i64 time) noexcept


cdef bint fits(u64* free, u64* need, u64* guards, i32 words) noexcept
cdef Calendar make_calendar(Picture picture)
