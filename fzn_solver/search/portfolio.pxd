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
    cdef readonly i64 ticks, lucky_ticks
    cdef public f64 charged
    cdef i64 stride
    cdef readonly f64 depth

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef f64 luck(self) noexcept
    cdef f64 nearness(self) noexcept
    cdef void step(self) except *
    cdef Bound aim(self) noexcept
    cdef void adjust_stride(self, i64 before, i64 best) noexcept
