cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Components:
    cdef vector[i32] first, successor, component, order, low, cursor, path, waiting

    cdef void find(self) noexcept
    cdef void enter(self, i32 node) noexcept
