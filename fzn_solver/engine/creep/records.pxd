from fzn_solver.native cimport i32, i64

# An event of the window, with where its rows and conditions are kept.
cdef struct Move:
    i32 position
    i32 first_row
    i32 end_row
    i32 first_condition
    i32 end_condition
