cimport cython

from fzn_solver.engine.records cimport NONE, TRUE, Range
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.scheduling.recovery.rows.constraints cimport Constraints
from fzn_solver.scheduling.recovery.rows.exclusions cimport find_exclusions
from fzn_solver.scheduling.recovery.rows.grouping cimport Group
from fzn_solver.scheduling.recovery.rows.distances cimport Distances
from fzn_solver.scheduling.recovery.rows.reading cimport Rows
from fzn_solver.scheduling.recovery.rows.records cimport *


@cython.final
cdef class Loads:
    cdef Terms terms
    cdef Rows source
    cdef Group group
    cdef Distances distances
    cdef dict exclusions
    cdef vector[Range] windows
    cdef vector[i64] credits

    cdef i64 open_windows(self, i64 time) noexcept
    cdef i64 possible_load(self) noexcept
    cdef i64 bound_by_row(self, i32 index, i64 time, i64 possible) noexcept
    cdef i64 bound_by_rows(self, i64 point, i64 time, i64 possible) noexcept
    cdef i64 starting(self, i64 first, i64 last) noexcept
    cdef object at_times(self)
    cdef i64 at_start(self, Member anchor) except -1
    cdef object at_starts(self)
