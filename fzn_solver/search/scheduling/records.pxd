from fzn_solver.native cimport i32, i64

# Another task, and the least time from the earlier one's start to the later one's.
cdef struct Arc:
    i64 lag
    i32 task
