cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.scheduling.calendar cimport Calendar, Slots, Stretches
from fzn_solver.search.scheduling.project cimport Project
from fzn_solver.search.scheduling.records cimport *


@cython.final
cdef class Direction:
    cdef vector[i32] first_arc, order, pinned
    cdef vector[Arc] arcs
    cdef vector[i64] release, tail, start
    cdef i64 length


cdef class Generator:
    cdef Project project
    cdef Calendar calendar
    cdef Direction forward, backward
    cdef i64 origin, horizon
    cdef vector[i32] waiting, counts
    cdef vector[Keyed] sorting

    cdef void generate(self, Direction direction) noexcept
    cdef void order_by_start(self, Direction direction, Direction ties) noexcept
    cdef void turn(self, Direction done, Direction following) noexcept
    cdef void justify(self, bint backwards) noexcept
