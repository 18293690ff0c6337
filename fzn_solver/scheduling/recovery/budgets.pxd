from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *
from fzn_solver.scheduling.recovery.modes cimport Modes

cdef i64 MOST_BUDGETS


cdef void add_costs(Picture picture, Modes modes, dict[Integer, double] prices) except *
cdef void add_budgets(Picture picture, Modes modes) except *
cdef void mark_dominated(Picture picture) noexcept
cdef bint is_no_worse(Picture picture, i32 one, i32 other) noexcept
