from fzn_solver.native cimport i64

# A set of tasks: its total duration and earliest end, without and with the best one gray task.
cdef struct Node:
    i64 p
    i64 ect
    i64 gray_p
    i64 gray_ect
