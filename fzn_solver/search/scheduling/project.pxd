cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.scheduling.records cimport *


@cython.final
cdef class Project:
    cdef readonly i32 size, resources
    cdef readonly bint exact, measured, acyclic
    cdef vector[i32] start, order
    cdef vector[i64] duration, release, tail, capacity, demand
    cdef vector[u8] fixed
    cdef vector[vector[Arc]] successors
