from fzn_solver.native cimport i64
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport SET, Node, make_node

cdef Node range_set(Model model, i64 low, i64 high) noexcept
cdef Node extended(Model model, Node last_set, i64 low, i64 high) noexcept
cdef bint contains(Model model, Node values, i64 value) noexcept
cdef Node intersection(Model model, Node first, Node second) noexcept
cdef bint equal(Model model, Node first, Node second) noexcept
