cimport cython

from fzn_solver.native cimport *
from fzn_solver.verifying.domains cimport Domains
from fzn_solver.verifying.records cimport *


@cython.final
cdef class Resource:
    cdef Domains domains
    cdef i32 capacity
    cdef vector[Use] uses
    cdef vector[Task] tasks
    cdef i64 room
    cdef bint changed

    cdef bint read(self, i64* stamps, i64 stamp) noexcept
    cdef bint refutes(self, i64* stamps, i64 stamp) noexcept
    cdef void mirror(self) noexcept
    cdef bint narrows_to_nothing(self, bint energetic) noexcept
    cdef bint delay(self, i64 i, i64 time) noexcept
    cdef bint timetable(self) noexcept
    cdef bint pairs(self) noexcept
    cdef bint energy(self) noexcept
    cdef bint window(self, i64 a, i64 b) noexcept
    cdef bint cannot_start_first(self, i64 i) noexcept
    cdef bint lacks_sums(self) noexcept
    cdef i128 shortage(self, i64 a, i64 b) noexcept


cdef i64 overlap(Task task, i64 a, i64 b) noexcept
cdef i64 next_of(i64 time, i64 until, i64 one, i64 other) noexcept
