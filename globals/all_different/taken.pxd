from fzn_solver.engine.constructive cimport Constructive, modest
from fzn_solver.engine.engine cimport Engine, Propagator
from fzn_solver.engine.records cimport *
from fzn_solver.globals.all_different.holders cimport Holders
from fzn_solver.globals.all_different.records cimport *
from fzn_solver.globals.by_variable cimport ByVariable
from fzn_solver.native cimport *


cdef class Taken(ByVariable):
    cdef Holders holders
    cdef vector[i32] encoded
    cdef vector[Run] runs
    cdef i64 allowance, credit

    cdef bint propagate(self) noexcept
    cdef bint visit(self, i32 k) noexcept
    cdef bint clash(self, i32 k, i32 holder) noexcept
    cdef bint remove_literals(self, i32 k) noexcept
    cdef bint prepare_all(self) noexcept
    cdef bint prepare_neighbour(self, i32 k, i32 step) noexcept
    cdef bint skip(self, i32 k, i32 side) noexcept
    cdef i64 first_free(self, i32 k, i32 side, i64 value) noexcept
    cdef bint stands(self, Run run) noexcept
    cdef void explain(self, i32 view, i64 value, i32 hint, i32 position) noexcept


cdef class EarliestDeadline(Constructive):
    cdef Taken taken
    cdef vector[Keyed] order

    cdef bint propagate(self) noexcept
    cdef Bound propose(self, i32 attempt) noexcept
