cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.globals.cumulative.lineup cimport Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.globals.cumulative.tasks cimport Tasks
from fzn_solver.globals.cumulative.timetable cimport Timetable
from fzn_solver.native cimport *


@cython.final
cdef class Tally:
    cdef Rule rule
    cdef readonly i64 calls, prunings, conflicts
    cdef readonly f64 seconds
    cdef bint timed
    cdef i64 weight, resources, until_trial
    cdef readonly i64 saving, trials
    cdef f64 began
    cdef list stems

    cdef void begin(self) noexcept
    cdef void end(self, bint consistent, i64 prunings) noexcept


cdef class CountedTimetable(Timetable):
    cdef Tally tally

    cdef bint propagate(self) noexcept
