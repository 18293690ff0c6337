from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parallel.records cimport *
from fzn_solver.parallel.board cimport Board
from fzn_solver.reporting.checked cimport Checked
from fzn_solver.search.tree cimport Tree


cdef class Coordinator:
    cdef Checked incumbent
    cdef Tree tree
    cdef Board board
    cdef dict workers
    cdef object selector
    cdef bint ended, proved, leaned
    cdef i64 unfinished
    cdef list starved
    cdef str last_death

    cdef bint has_enough(self) noexcept
    cdef void take_solution(self, i64 objective, str source, bytes values) except *
    cdef void note_finish(self, bint is_proof) noexcept
