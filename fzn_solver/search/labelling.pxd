from fzn_solver.engine.analysis cimport Analysis
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.branching cimport Brancher, Cursor, Sequence
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.records cimport *


cdef class Selection(Brancher):
    cdef Analysis analysis
    cdef Chance chance
    cdef vector[i32] views
    cdef vector[i64] degrees
    cdef vector[f64] impacts
    cdef vector[u8] done
    cdef i32 variable_choice, tried, tried_at
    cdef i64 tried_backtracks
    cdef Cursor cursor

    cdef i128 cost(self, i32 k) noexcept
    cdef void measure_impact(self) noexcept
    cdef i32 select(self, bint fixed_too) noexcept


cdef class Labelling(Selection):
    cdef i32 value_choice, halved
    cdef i64 halved_backtracks

    cdef bint decide(self) noexcept
    cdef void decide_part(self, i32 view) noexcept
    cdef void decide_value(self, i32 view) noexcept
    cdef i64 inner_value(self, i32 view) noexcept


cdef class Priority(Selection):
    cdef Sequence parts
    cdef vector[i32] started
    cdef Cursor count

    cdef bint decide(self) noexcept
