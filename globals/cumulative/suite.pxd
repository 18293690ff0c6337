cimport cython

from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.lineup cimport Lineup, Rule
from fzn_solver.globals.cumulative.records cimport *
from fzn_solver.globals.cumulative.tasks cimport Tasks
from fzn_solver.globals.cumulative.timetable cimport Timetable
from fzn_solver.globals.cumulative.windows cimport Explainer
from fzn_solver.native cimport *


@cython.final
cdef class Tally:
    cdef Rule rule
    cdef readonly i64 calls, prunings, conflicts
    cdef readonly f64 seconds
    cdef bint timed
    cdef i64 weight, resources, ticks
    cdef f64 began
    cdef tuple keys

    cdef void begin(self) noexcept
    cdef void end(self, bint consistent, i64 prunings) noexcept


cdef class CountedTimetable(Timetable):
    cdef Tally tally

    cdef bint propagate(self) noexcept


cdef class Suite(Propagator):
    cdef Lineup lineup
    cdef Explainer explainer
    cdef list tallies
    cdef vector[Handle] handles

    cdef bint propagate(self) noexcept
    cdef bint run(self, i32 k) noexcept
    cdef bint apply(self, Lineup lineup, i32 k) noexcept
    cdef bint deduce(
        self, Lineup lineup, i32 k, i32 i, i64 bound, Window window, bint not_first
    ) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept
