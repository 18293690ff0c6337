from fzn_solver.native cimport i32, i64

# Values that were all taken, up to before `end`, at the level with this depth and serial number.
cdef struct Run:
    i64 end
    i64 serial
    i32 level
