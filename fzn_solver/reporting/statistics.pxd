from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.reporting.printer cimport Printer
from fzn_solver.search.tree cimport Tree
