from fzn_solver.scheduling.presolve.overlaps cimport Overlaps
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.presolve.project cimport Project
from fzn_solver.scheduling.records cimport *

cdef vector[i64] native(list[Integer] weights) except *
