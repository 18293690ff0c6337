cimport cython

from fzn_solver.native cimport *


@cython.final
cdef class Sheet:
    cdef object file
    cdef vector[char] text
    cdef i64 atoms, steps

    cpdef i64 next_step(self) noexcept
    cdef void add(self, Text piece) noexcept
    cdef void add_number(self, i64 value) noexcept
    cdef void add_digits(self, i64 value) noexcept
