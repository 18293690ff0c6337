cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parallel.records cimport *


@cython.final
cdef class Board:
    cdef object memory
    cdef Cells cells
    cdef i32 workers, variables
    cdef i64 page_size
    cdef vector[i64] read_up_to, copy

    cdef Cells page(self, i32 worker) noexcept
    cdef i64 total(self, i32 cell) noexcept
    cdef void post_solution(self, i32 worker, i64 objective, Cells values) noexcept
    cdef bint copy_solution(self, i32 worker) noexcept
    cdef void post_clause(self, i32 worker, Bound* bounds, i64 size) noexcept
    cdef void copy_clauses(self, i32 worker) noexcept
