from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *
from fzn_solver.parser.sets cimport intersection

cdef void restore_domains(Model model, bint merging) except *
cdef bint is_well_formed(Model model, i64 constraint) noexcept
cdef Node stored_set(Model model, Node ends) noexcept
