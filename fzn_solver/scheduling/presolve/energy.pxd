from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.presolve.project cimport Project

cdef i64 MOST_RELEASES
