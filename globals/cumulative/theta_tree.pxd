cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class ThetaTree:
    cdef vector[Node] nodes
    cdef i32 leaves, depth

    cdef void clear(self, i32 size) noexcept
    cdef void set(self, i32 i, i64 energy, i64 envelope) noexcept
    cdef i64 envelope(self) noexcept
    cdef i32 critical(self, i32 node) noexcept
    cdef i32 last_above(self, i64 threshold) noexcept
