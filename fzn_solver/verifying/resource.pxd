cimport cython

from fzn_solver.native cimport *
from fzn_solver.verifying.domains cimport Domains
from fzn_solver.verifying.records cimport *
from fzn_solver.verifying.supply cimport Supply


@cython.final
cdef class Resource:
    cdef Domains domains
    cdef i32 capacity
    cdef vector[Use] uses
    cdef vector[Task] tasks
    cdef i64 room
    cdef bint changed
    cdef Supply supply

    cdef bint read(self, i64* stamps, i64 stamp) noexcept
    cdef bint refutes(self, i64* stamps, i64 stamp) noexcept
    cdef bint supply_lacks(self, i64 sliding) noexcept
    cdef void mirror(self) noexcept
    cdef bint narrows_to_nothing(self, bint energetic) noexcept
    cdef bint delay(self, i64 i, i64 time) noexcept
    cdef bint timetable(self) noexcept
    cdef bint pairs(self) noexcept
    cdef bint energy(self) noexcept
    cdef bint window(self, i64 a, i64 b) noexcept
    cdef bint cannot_start_first(self, i64 i, bint elastic) noexcept


cdef i64 overlap(Task task, i64 a, i64 b) noexcept
