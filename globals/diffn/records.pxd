from fzn_solver.native cimport i32, i64

# A box along one axis: from the view `start` to the view `end` plus `offset`.
cdef struct Extent:
    i64 offset
    i32 start
    i32 end

# What a box covers wherever it goes: from its latest start to its earliest end, on each axis.
# Either length may be negative. `solid` is the truth of its literal.
cdef struct Core:
    i64 left
    i64 right
    i64 bottom
    i64 top
    i32 solid

# A rectangle of origins, with its edges, and the box that it belongs to or is forbidden by.
# `left` and `right` are along the axis of a sweep.
cdef struct Region:
    i64 left
    i64 right
    i64 bottom
    i64 top
    i32 box
