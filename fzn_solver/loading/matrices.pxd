from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *

cdef i64 FEWEST_CELLS, MOST_SPARE

cdef bint is_array_of(Model model, Node array, i32 kind) noexcept
cdef vector[i32] index_sums(Model model) except *
cdef bint post_matrix(Terms terms, i64 element, i64 equation) except -1
