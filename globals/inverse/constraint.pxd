from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.globals.arcs cimport Arcs, index_arcs
from fzn_solver.native cimport *


cdef void imply_reverse(Builder builder, Arcs arcs, Arcs others) except *
