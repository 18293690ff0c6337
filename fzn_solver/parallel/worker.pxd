from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parallel.records cimport *
from fzn_solver.parallel.board cimport Board
from fzn_solver.parallel.cubes cimport Cubes
from fzn_solver.reporting.checked cimport Checked
from fzn_solver.search.tree cimport Tree


cdef class Worker(Checked):
    cdef Board board
    cdef Tree tree
    cdef Cubes cubes
    cdef i32 number
    cdef object pipe, parent
    cdef i64 due
    cdef vector[i64] announced
    cdef vector[i32] clause

    cpdef void publish(self, str source) except *
    cdef void on_bound(self, str source) except *
    cdef void exchange(self) except *
    cdef void take_cube(self) noexcept
    cdef void leave_cube(self) noexcept
    cdef void count(self) noexcept
    cdef void give(self) noexcept
    cdef void take_clauses(self) noexcept
    cdef void take_clause(self, Cells bounds, i64 size) noexcept
    cdef void take_solution(self, i32 other) noexcept
