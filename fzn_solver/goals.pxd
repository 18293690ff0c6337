from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
