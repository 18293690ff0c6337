from fzn_solver.engine.builder cimport Builder
from fzn_solver.engine.records cimport *
from fzn_solver.linear.encodings cimport add_choice, post_different
from fzn_solver.linear.program cimport Program
from fzn_solver.linear.records cimport *
from fzn_solver.native cimport *

cdef i64 MOST_ROWS, MOST_MISSING, MOST_FLOWS, MOST_VALUES


cdef void post_tour(Program program, Builder builder, list[Integer] successors, i64 first) except *
cdef bint are_small(Program program, Builder builder, list[Integer] views) except -1
cdef void post_table(
    Program program, Builder builder, list[Integer] views, list[Integer] entries
) except *
cdef void post_regular(Program program, Builder builder, list arguments) except *
