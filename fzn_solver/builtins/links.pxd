from fzn_solver.builtins.inequality cimport Inequality
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *

cdef bint has_inside(Builder builder, i32 view) noexcept
