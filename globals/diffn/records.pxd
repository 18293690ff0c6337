from fzn_solver.native cimport i32, i64

# A box along one axis: from the view `start` to the view `end` plus `offset`.
cdef struct Extent:
    i64 offset
    i32 start
    i32 end
