cimport cython

from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.lags cimport Lags
from fzn_solver.scheduling.recovery.probe cimport Probe

cdef i64 MOST_MODES, MOST_BRANCHES, MOST_VALUES, MOST_TICKS


@cython.final
cdef class Modes:
    cdef Picture picture
    cdef Lags lags
    cdef Probe probe
    cdef Engine engine
    cdef vector[vector[i32]] shapes, milestones_at
    cdef vector[u8] watched
    cdef vector[vector[Finding]] findings
    cdef dict rises, owners, values, summands
    cdef vector[i32] flags
    cdef vector[Bound] path
    cdef i32 task
    cdef i64 deadline, branches

    cdef void find_summands(self) except *
    cdef void list_flags(self) except *
    cdef bint explore(self, i32 task) except *
    cdef void note_rises(self, i32 count) except *
    cdef void free_if_absent(self, i32 mode) noexcept
    cdef Bound next_choice(self) noexcept
    cdef Bound narrower(self, Bound best, i32 view) noexcept
    cdef void split(self) except *
    cdef void branch(self, Bound choice) except *
    cdef void add_mode(self) except *
    cdef void find_lags(self, i32 mode) noexcept
    cdef void note_reached(self, i32 source, i64 distance, i32 mode, i32 sign) noexcept
