from fzn_solver.engine.records cimport *
from fzn_solver.globals.cumulative.records cimport Task
from fzn_solver.globals.disjunctive.machine cimport Machine
from fzn_solver.globals.disjunctive.records cimport *
from fzn_solver.native cimport *


cdef bint detectable_precedences(Machine machine) noexcept
cdef void because_chosen_precede(Machine machine, i32 i) noexcept
cdef bint edge_finding(Machine machine) noexcept
cdef bint put_last(Machine machine, i32 i, i64 deadline) noexcept
cdef bint not_last(Machine machine) noexcept
