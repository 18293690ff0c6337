from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.backoff cimport Backoff
from fzn_solver.globals.cumulative.tasks cimport Tasks
from fzn_solver.globals.disjunctive.machine cimport Machine
from fzn_solver.globals.disjunctive.rules cimport detectable_precedences, edge_finding, not_last
from fzn_solver.native cimport *


cdef class Unary(Propagator):
    cdef Machine forward, backward
    cdef readonly Backoff precedences, edges, ends

    cdef bint propagate(self) noexcept
