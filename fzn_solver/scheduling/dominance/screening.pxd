from fzn_solver.native cimport *
from fzn_solver.parser.model cimport Model
from fzn_solver.parser.records cimport *

cdef i64 common(i64 a, i64 b) noexcept
cdef i64 divisor_of(Model model, Node node) noexcept
cdef u64 width(Model model, Node node) noexcept
cdef bint is_linear(Model model, i64 index) noexcept
cdef i64 divisor_of_lag(Model model, i64 index) noexcept
cdef i64 divisor_of_tests(Model model, set[Integer] times) except *
