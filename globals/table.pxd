from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *


cdef vector[i32] cell_literals(Builder builder, list[Integer] views, list[tuple[Integer, ...]] rows) except *
cdef vector[i32] row_literals(Builder builder, vector[i32] cells, i64 width) except *
