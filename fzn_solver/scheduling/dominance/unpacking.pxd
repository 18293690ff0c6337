from fzn_solver.engine.builder cimport Builder
from fzn_solver.loading.half_reification cimport half_reify
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
