from fzn_solver.engine.constructive cimport Constructive
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Brancher
from fzn_solver.search.diving cimport Annotated
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.tree cimport Tree


cdef class Proposals(Brancher):
    cdef vector[Handle] handles
    cdef i32 attempt

    cdef bint decide(self) noexcept


cdef class Construction(Strategy):
    cdef Proposals brancher

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
