cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.modes cimport Modes

cdef i64 MOST_MACHINES, MOST_FOLLOWERS, MOST_SETUPS


@cython.final
cdef class Cliques:
    cdef Builder builder
    cdef Picture picture
    cdef Modes modes
    cdef dict lags, uncovered, followers

    cdef void add_machines(self, vector[Separation] separations) except *
    cdef list grow(self, i32 seed)
    cdef bint are_ordered(self, i32 one, i32 other) except *
    cdef bint precedes(self, i32 first, i32 second) except *
    cdef set tasks_after(self, i32 mode)
    cdef void add_machine(self, list[Integer] clique) except *


cdef void guess_durations(Picture picture, vector[Separation] separations, vector[vector[Finding]] findings) noexcept
cdef bint is_implied(Picture picture, Separation separation) noexcept
cdef void add_setups(Picture picture, vector[Separation] separations) noexcept
