cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.records cimport *


@cython.final
cdef class Detour:
    cdef Engine engine
    cdef vector[Keyed] ranking
    cdef i64 crawls, conflicts_left, fixed, backtracks
    cdef i32 level
    cdef readonly i64 count

    cdef void note_conflict(self) noexcept
    cdef void begin(self) noexcept
    cdef bint decide(self) noexcept
    cdef bint leave(self) noexcept
    cdef bint wants_remedies(self) noexcept
