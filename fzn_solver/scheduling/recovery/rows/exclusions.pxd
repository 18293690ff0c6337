cimport cython

from fzn_solver.engine.records cimport NONE
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport BOOL
from fzn_solver.scheduling.recovery.rows.reading cimport Rows
from fzn_solver.scheduling.recovery.rows.records cimport *


cdef dict find_exclusions(Rows source)
