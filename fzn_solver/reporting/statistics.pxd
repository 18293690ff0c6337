from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.reporting.checked cimport Checked
from fzn_solver.search.tree cimport Tree
