cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.tree cimport Tree


cdef class Strategy:
    cdef Tree tree
    cdef Engine engine
    cdef readonly str name
    cdef public f64 share
    cdef readonly i64 ticks, successes
    cdef f64 charged

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
