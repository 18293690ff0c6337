cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.records cimport *


@cython.final
cdef class Cursor:
    cdef Engine engine
    cdef vector[Bookmark] bookmarks

    cdef i32 get(self) noexcept
    cdef void set(self, i32 index) noexcept


cdef class Brancher:
    cdef Engine engine
    cdef vector[Attempt] attempts

    cdef bint decide(self) noexcept
    cdef bint decide_least(self, i32 view) noexcept
    cdef void decide_towards(self, i32 view, i64 target) noexcept


cdef class Sequence(Brancher):
    cdef list branchers
    cdef vector[Handle] handles
    cdef Cursor cursor

    cdef bint decide(self) noexcept


cdef class Hint(Brancher):
    cdef vector[i32] views
    cdef vector[i64] values
    cdef Cursor cursor

    cdef bint decide(self) noexcept


cdef class Following(Brancher):
    cdef vector[Bound] choices, targets
    cdef Cursor cursor

    cdef bint decide(self) noexcept
