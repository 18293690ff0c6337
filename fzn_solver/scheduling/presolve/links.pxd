from fzn_solver.engine.builder cimport Builder
from fzn_solver.native cimport *

cdef i64 MOST_EDGES, MOST_PARALLEL


cpdef void link_orderings(Builder builder) except *
