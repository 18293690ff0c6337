from fzn_solver.engine.interrupt cimport stop_requested
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.portfolio cimport Strategy
from fzn_solver.search.records cimport *
from fzn_solver.search.scheduling.generation cimport Direction, Generator
from fzn_solver.search.scheduling.project cimport Project
from fzn_solver.search.tree cimport Tree


cdef class Population(Strategy):
    cdef Project project
    cdef Generator generator
    cdef Chance chance
    cdef i32 size, capacity
    cdef vector[i64] lengths, starts
    cdef vector[i32] lists, zone
    cdef vector[f64] load
    cdef vector[Keyed] sorting
    cdef vector[f64] sums
    cdef i64 births, record, record_births, rejections, adopted
    cdef f64 radius

    cdef bint ready(self) noexcept
    cdef f64 weight(self) noexcept
    cdef void step(self) except *
    cdef void sample(self) noexcept
    cdef void start_afresh(self) noexcept
    cdef void mutate(self, Direction direction) noexcept
    cdef void adopt(self) noexcept
    cdef i32 pick(self) noexcept
    cdef void cross(self, i32 father, i32 mother, bint backwards) noexcept
    cdef void admit(self) noexcept
    cdef void propose(self) except *
