cimport cython

from fzn_solver.native cimport *
from fzn_solver.parallel.board cimport Board
from fzn_solver.parallel.records cimport *
from fzn_solver.scheduling.heuristic cimport Exchange, Heuristic
from fzn_solver.search.portfolio cimport Strategy


cdef class Route(Exchange):
    cdef Board board
    cdef i32 worker
    cdef vector[i64] seen
    cdef readonly i64 received

    cdef void send(self, f64 cost, i64* start, i32* mode) noexcept
    cdef bint receive(self) noexcept
