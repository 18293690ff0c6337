from fzn_solver.engine.builder cimport Builder
from fzn_solver.presolve.overlaps cimport Overlaps
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.scheduling.project cimport Project
from fzn_solver.search.scheduling.records cimport *
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.tree cimport Tree


cdef class Inference(Strategy):
    cdef Builder builder
    cdef Project project
    cdef Overlaps overlaps
    cdef bint patient
    cdef i32 stage
    cdef i64 due
    cdef list candidates

    cdef bint ready(self) noexcept
    cdef void step(self) except *
