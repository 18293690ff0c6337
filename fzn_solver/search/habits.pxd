cimport cython

from fzn_solver.engine.engine cimport Engine
from fzn_solver.native cimport *


@cython.final
cdef class Habits:
    cdef Engine engine
    cdef vector[f64] scores
    cdef f64 increment
    cdef vector[i32] phases

    cdef void save_activities(self) noexcept
    cdef void save(self) noexcept
    cdef void restore_activities(self) noexcept
    cdef void restore(self) noexcept
