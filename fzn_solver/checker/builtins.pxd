from fzn_solver.checker.records cimport CallPointer, Check, element, is_member, length, scalar
from fzn_solver.native cimport i32, i64, i128, magnitude, u64, wide

cdef Check builtin_check(str name) except? NULL
cdef bint equal(CallPointer call) noexcept
cdef bint not_equal(CallPointer call) noexcept
cdef bint less_equal(CallPointer call) noexcept
cdef bint less(CallPointer call) noexcept
cdef bint greater_equal(CallPointer call) noexcept
cdef bint greater(CallPointer call) noexcept
cdef bint linear_equal(CallPointer call) noexcept
cdef bint linear_not_equal(CallPointer call) noexcept
cdef bint linear_less_equal(CallPointer call) noexcept
cdef i32 linear_sign(CallPointer call) noexcept
cdef bint int_abs(CallPointer call) noexcept
cdef bint int_plus(CallPointer call) noexcept
cdef bint int_times(CallPointer call) noexcept
cdef bint int_div(CallPointer call) noexcept
cdef bint int_mod(CallPointer call) noexcept
cdef bint int_pow(CallPointer call) noexcept
cdef bint int_min(CallPointer call) noexcept
cdef bint int_max(CallPointer call) noexcept
cdef bint array_minimum(CallPointer call) noexcept
cdef bint array_maximum(CallPointer call) noexcept
cdef bint array_element(CallPointer call) noexcept
cdef bint set_in(CallPointer call) noexcept
cdef bint bool_and(CallPointer call) noexcept
cdef bint bool_or(CallPointer call) noexcept
cdef bint bool_xor(CallPointer call) noexcept
cdef bint bool_clause(CallPointer call) noexcept
cdef bint array_bool_and(CallPointer call) noexcept
cdef bint array_bool_or(CallPointer call) noexcept
cdef bint array_bool_xor(CallPointer call) noexcept
cdef i64 outcome(CallPointer call, i32 operands) noexcept
cdef bint occurs(CallPointer call, i32 argument, i64 value) noexcept
