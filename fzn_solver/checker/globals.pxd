from fzn_solver.checker.records cimport CallPointer, Check, element, is_member, length, scalar
from fzn_solver.native cimport i32, i64, i128, keyed, sort, wide

cdef Check global_check(str name) except? NULL
cdef bint steering(CallPointer call) noexcept
cdef bint cumulative(CallPointer call) noexcept
cdef bint cumulative_opt(CallPointer call) noexcept
cdef bint within_capacity(CallPointer call, bint optional) noexcept
cdef bint disjunctive(CallPointer call) noexcept
cdef bint diffn(CallPointer call) noexcept
cdef bint diffn_nonstrict(CallPointer call) noexcept
cdef bint boxes_apart(CallPointer call, bint strict) noexcept
cdef bint precedes(CallPointer call, i32 axis, i32 a, i32 b) noexcept
cdef bint all_different(CallPointer call) noexcept
cdef bint circuit(CallPointer call) noexcept
cdef bint subcircuit(CallPointer call) noexcept
cdef bint is_cycle(CallPointer call, i64 start, i64 size) noexcept
cdef bint inverse(CallPointer call) noexcept
cdef i64 position(CallPointer call, i32 source, i64 index, i32 target) noexcept
cdef bint table(CallPointer call) noexcept
cdef bint regular(CallPointer call) noexcept
