from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *


cdef Node without_assume(Model model, Node annotations, list found) except *
cdef Node stored(Model model, vector[Node] elements) noexcept
cdef bint are_booleans(Model model, Node array) noexcept
