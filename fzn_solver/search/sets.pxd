from fzn_solver.engine.analysis cimport Analysis
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.chance cimport Chance
from fzn_solver.search.labelling cimport Selection
from fzn_solver.search.records cimport *


cdef class SetLabelling(Selection):
    cdef i32 value_choice
    cdef vector[i32] members, starts, undecided
    cdef vector[i64] elements

    cdef void find_undecided(self, i32 k) noexcept
    cdef i128 cost(self, i32 k) noexcept
    cdef bint decide(self) noexcept
