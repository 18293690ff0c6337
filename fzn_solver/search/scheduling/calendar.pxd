from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.scheduling.project cimport Project


cdef class Calendar:
    cdef i32 words
    cdef vector[u64] full, guards, needs, free
    cdef vector[i64] duration
    cdef i64 ticks

    cdef void clear(self) noexcept
    cdef i64 place(self, i32 task, i64 earliest) noexcept


cdef class Slots(Calendar):
    cdef i64 used

    cdef void clear(self) noexcept
    cdef i64 place(self, i32 task, i64 earliest) noexcept


cdef class Stretches(Calendar):
    cdef vector[i64] times

    cdef void clear(self) noexcept
    cdef i64 place(self, i32 task, i64 earliest) noexcept
    cdef void split(self, i64 index, i64 time) noexcept


cdef bint fits(u64* free, u64* need, u64* guards, i32 words) noexcept
