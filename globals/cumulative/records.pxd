from fzn_solver.native cimport i32, i64

# A task as the rules see it: least duration `p` and least demand `c`, which is 0 unless it is present.
cdef struct Task:
    i64 est
    i64 lct
    i64 p
    i64 c

# From `time` until the next step, compulsory parts use `height`.
cdef struct Step:
    i64 time
    i64 height
    i32 borders  # how many compulsory parts begin or end here
