from libc.math cimport sqrt

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.annotated cimport Plan
from fzn_solver.search.branching cimport Brancher
from fzn_solver.search.guided cimport ByActivity, Deepest
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.restarts cimport Restarts
from fzn_solver.search.tree cimport Tree


cdef class Annotated(Strategy):
    cdef Plan plan
    cdef bint adaptive
    cdef Restarts restarts

    cdef f64 weight(self) noexcept
    cdef void step(self) except *


cdef class Active(Strategy):
    cdef ByActivity brancher
    cdef Restarts restarts
    cdef Deepest deepest
    cdef i64 dives
    cdef bint adaptive

    cdef f64 weight(self) noexcept
    cdef void step(self) except *


cdef class Probing(Strategy):
    cdef ByActivity brancher
    cdef i64 conflicts

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *


cdef i64 deadline_of(Strategy strategy) noexcept
cdef i32 dive(Strategy strategy, Brancher brancher, Bound assumption, i64 conflicts) except -1
cdef void improve(Strategy strategy, Brancher brancher, i64 conflicts) except *
