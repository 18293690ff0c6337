cimport cython

from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.native cimport *


@cython.final
cdef class Profile:
    cdef vector[Step] steps, changes, merged
    cdef vector[Keyed] order
    cdef i64 risen_from, risen_to, risen_height
    cdef i32 peak

    cdef void replace(self, Task* old, Task* fresh) noexcept
    cdef void note(self, i64 time, i64 height, i32 borders) noexcept
    cdef void apply(self) noexcept
    cdef void reflect(self, Profile original) noexcept
    cdef i32 step_at(self, i64 time) noexcept
