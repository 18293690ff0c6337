from fzn_solver.engine.records cimport *
from fzn_solver.loading.terms cimport Terms
from fzn_solver.native cimport *
from fzn_solver.parser.records cimport *
from fzn_solver.search.graph cimport Graph

cdef i32 open_variable(Terms terms, i64 index) noexcept
cdef void add_members(Terms terms, Graph graph, Node node) noexcept
