from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *

cdef void restore_domains(Model model, bint merging) except *
cdef bint is_well_formed(Model model, i64 constraint) noexcept
cdef Node stored_set(Model model, Node ends) noexcept
cdef Node intersection(Model model, Node first, Node second) noexcept
