from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model, Output
from fzn_solver.parser.records cimport *
from fzn_solver.reporting.checked cimport Checked
from fzn_solver.reporting.terminal cimport say


cdef class Printer(Checked):
    cdef public object statistics, scaling, gap
    cdef bint eager, verbose, gap_closed
    cdef double started
    cdef list frames
    cdef bytes withheld
    cdef vector[char] text

    cdef void append(self, Text piece) noexcept
    cdef void append_value(self, Node node) noexcept
    cdef bytes format(self)
    cpdef void publish(self, str source) except *
    cdef void on_bound(self, str source) except *
    cdef void stop_at_gap(self) except *
    cdef void log(self, str source) except *
