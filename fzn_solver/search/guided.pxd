from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Brancher, Cursor
from fzn_solver.search.incumbent cimport Incumbent
from fzn_solver.search.records cimport *


cdef class ByActivity(Brancher):
    cdef Incumbent incumbent
    cdef public bint guided, narrowing, booleans_only

    cdef i32 most_active(self) noexcept
    cdef bint decide(self) noexcept


cdef class Deepest(ByActivity):
    cdef vector[i64] target
    cdef i64 record, copied, backtracks

    cdef bint decide(self) noexcept
    cdef void note_record(self) noexcept


cdef class Remaining(Brancher):
    cdef Incumbent incumbent
    cdef Cursor cursor
    cdef vector[i32] order
    cdef vector[u8] late
    cdef i32 listed
    cdef public bint guided

    cdef bint decide(self) noexcept
    cdef void list_variables(self) noexcept


cdef i64 values_left(Engine engine, i32 literal) noexcept
