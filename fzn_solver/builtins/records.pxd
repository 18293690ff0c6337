from fzn_solver.native cimport i32, i64, i128

# weight * view, with a positive weight
cdef struct Term:
    i128 span  # weight * the width of the domain when it was posted
    i64 weight
    i64 least  # the view's lower bound then, which no reason needs to state
    i32 view

# head >= tail + offset, by an edge, or by a sum whose other terms are at their least.
cdef struct Lag:
    i64 offset
    i32 tail
    i32 head
    i32 propagator  # the sum, or NONE
