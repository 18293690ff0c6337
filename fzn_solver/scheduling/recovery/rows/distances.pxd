cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport TRUE, Edge
from fzn_solver.native cimport *
from fzn_solver.scheduling.recovery.rows.records cimport LARGE, OPEN


@cython.final
cdef class Distances:
    cdef vector[vector[Edge]] leaving
    cdef vector[i64] distance
    cdef vector[i32] reached
    cdef vector[u8] is_queued
    cdef i64 budget

    cdef void measure_from(self, i32 source) noexcept
