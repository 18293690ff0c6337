from fzn_solver.native cimport *


cdef class Graph:
    cdef vector[i32] first, members, first_use, uses

    cdef void close(self, i32 variables) noexcept
