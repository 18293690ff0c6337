from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *

cdef void forget_clauses(Engine engine) noexcept
cdef void forget_atoms(Engine engine) noexcept
