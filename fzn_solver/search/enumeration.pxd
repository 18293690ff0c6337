cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.records cimport Step


@cython.final
cdef class Enumeration:
    cdef Engine engine
    cdef vector[i32] shown
    cdef vector[u8] is_shown
    cdef vector[Step] path
    cdef i32 reached
    cdef i64 clauses
    cdef public i64 most_clauses
    cdef bint exhausted

    cdef i32 depth(self) noexcept
    cdef i32 plain_levels(self, i32 level, i32 depth) noexcept
    cdef bint all_trusted(self) noexcept
    cdef void exclude(self) noexcept
    cdef void add_clause(self) noexcept
    cdef void extend_path(self) noexcept
    cdef void turn(self) noexcept
    cdef bint follow(self) noexcept
