from fzn_solver.builtins.disequality cimport Disequality
from fzn_solver.builtins.linear cimport Sum
from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
