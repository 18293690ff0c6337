from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.presolve.overlaps cimport Overlaps
from fzn_solver.scheduling.presolve.project cimport Project, is_in_force
from fzn_solver.engine.trust cimport is_trusted
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.tree cimport Tree

cdef i64 MOST_TASKS, MOST_LATER_CELLS, MOST_CELLS, MOST_POSTED
cdef i64 BEFORE_PAIRS, BEFORE_CLIQUES, BEFORE_PROGRAM, FOR_PROGRAM
cdef f64 TIGHT_CLIQUE, TIGHT_WEIGHTS, PROMISING
cdef i64 FEWEST_TASKS, PROGRAMS, WRITTEN, PAIRS, CLIQUES
cdef f64 URGENT


cdef class Inference(Strategy):
    cdef Builder builder
    cdef object implied
    cdef Picture picture
    cdef list waiting, candidates
    cdef Project project
    cdef Overlaps overlaps
    cdef bint patient, is_blocked
    cdef i32 stage
    cdef i64 due

    cdef bint holds(self, resource) except *
    cdef bint ready(self) noexcept
    cdef void step(self) except *
    cdef void next_stage(self) except *
    cdef void post_written(self) except *
    cdef void begin(self) except *
    cdef void add_pairs(self) except *
    cdef void add_cliques(self) except *
    cdef void add_weighted(self) except *
