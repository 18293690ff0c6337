# A window's plain records. records.pyi describes them to mypy.
from fzn_solver.native cimport i32, i64

# A mode that a free task may take.
cdef struct Option:
    i64 duration
    i32 mode
    i32 chosen  # the literal
