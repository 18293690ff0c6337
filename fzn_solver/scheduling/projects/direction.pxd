cimport cython

from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *

cdef i64 SPARSE


@cython.final
cdef class Direction:
    cdef bint backwards
    cdef vector[i32] first_arc, order, counts
    cdef vector[Arc] arcs
    cdef vector[vector[Arc]] onward
    cdef vector[i64] release, start, end
    cdef i64 broken
    cdef vector[Keyed] sorting

    cdef i64 sort_list(self, Direction other) noexcept
