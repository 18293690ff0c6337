# The verifier's plain records. records.pyi describes them to mypy.
from fzn_solver.native cimport i32, i64

cdef extern from *:
    const i64 INFINITE "(1LL << 62)"  # stands for a missing bound; every number is smaller

# An atom's negation has the kind `kind ^ 1`.
cdef enum:
    AT_LEAST, BELOW, EQUAL, UNEQUAL

cdef struct Atom:
    i64 value
    i32 variable
    i32 kind

cdef struct Gap:
    i64 low
    i64 high

# A domain before a change.
cdef struct Change:
    i64 low
    i64 high
    i32 variable
    i32 gaps

cdef struct Addend:
    i64 weight
    i32 variable

# A task as the model gives it: four variables.
cdef struct Use:
    i32 present
    i32 start
    i32 duration
    i32 demand

# What is sure of a task: it starts within `est..lst`, and needs at least `c` for at least `p`.
cdef struct Task:
    i64 est
    i64 lst
    i64 p
    i64 c
