from fzn_solver.presolve.overlaps cimport Overlaps
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.search.scheduling.project cimport Project
from fzn_solver.search.scheduling.records cimport *

cdef vector[i64] native(list[Integer] weights) except *
