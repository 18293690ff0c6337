cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.parallel.board cimport Board
from fzn_solver.parallel.records cimport *
from fzn_solver.search.guided cimport values_left
from fzn_solver.search.tree cimport Tree

cdef i64 CANDIDATES, PATIENCE


@cython.final
cdef class Cubes:
    cdef Tree tree
    cdef Engine engine
    cdef Board board
    cdef i32 number, depth
    cdef i64 split, due
    cdef vector[Bound] cube

    cdef void take(self) noexcept
    cdef void leave(self) noexcept
    cdef bint is_open(self) noexcept
    cdef void read(self, i32 worker) noexcept
    cdef void propose(self) noexcept
    cdef i32 best_atom(self) noexcept
