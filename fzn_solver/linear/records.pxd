from fzn_solver.native cimport f64, i32, i64

cdef extern from *:
    # Limits of what a program holds, so that a combination of its rows fits in 128 bits.
    const i64 LARGEST_TERM "(1LL << 40)"
    const i64 LARGEST_SUM "(1LL << 60)"

# How much a row is trusted to pay for its place in the linear program.
cdef enum:
    FIRM = 0  # sums, and the values of a variable
    LOOSE = 1  # clauses, and sums with a big M
    FLOW = 2  # firm, over columns that the engine lacks
    CUT = 3

# How a solve ended.
cdef enum:
    OPTIMAL = 0
    INFEASIBLE = 1
    CUT_OFF = 2  # the goal has passed its limit
    UNFINISHED = 3

# A variable of the engine, or an atom `view >= threshold` as 0 or 1. With the view ZERO, it is a
# *flow*: a 0 or 1 that follows from the others, and that the engine does not have.
cdef struct Column:
    i64 low
    i64 high
    i64 threshold
    i32 view
    i32 next  # column of the same variable, or NONE
    bint is_atom

cdef struct Coefficient:
    i64 weight
    i32 column

# A column's coefficient in a line.
cdef struct Use:
    i64 weight
    i32 line

# A row of the simplex, as a part of a combination.
cdef struct Multiple:
    i64 factor
    i32 row

# low <= the coefficients from `first` to before `end` <= high
cdef struct Line:
    i64 low
    i64 high
    i64 heaviest
    i32 first
    i32 end
    i32 kind
    bint has_low  # if not, `low` only follows from the columns' bounds
    bint has_high

# An arc of a tour, which is taken by constant + weight * column.
cdef struct Hop:
    i64 constant
    i64 weight
    i32 column
    i32 tail
    i32 head

# Of a sparse vector.
cdef struct Entry:
    f64 value
    i32 index

# A step of Gaussian elimination, or a change of the basis after it.
cdef struct Pivot:
    f64 value
    i32 row
    i32 place  # in the basis
    i32 first  # of its entries
    i32 end

# What the ratio test knows of a variable that could enter the basis.
cdef struct Candidate:
    f64 cost  # reduced, and not negative
    f64 rate
    i32 variable

# weight * (a column or a row's sum, counted from one of its bounds), in a cut.
cdef struct Shifted:
    i64 weight
    i64 width
    i64 origin
    f64 value
    i32 index  # the columns, then the rows
    i32 sign

# What branching on a column has gained, downwards and upwards.
cdef struct PseudoCost:
    f64 down
    f64 up
    i32 downs  # the branchings in that mean
    i32 ups

# A bound that a combination of rows leans on, as the engine's notes keep it.
cdef struct Premise:
    i64 value
    i64 view
    i64 worth  # by how much the combination is weaker without it
    i64 column

ctypedef Premise* PremiseAddress

# What the notes keep of a bound that follows from a combination.
cdef struct Deduction:
    i64 premises  # their place in the notes
    i64 column  # that got the bound, or NONE for a conflict
    i64 excess  # the worth of premises that it can do without

ctypedef Deduction* DeductionAddress

# The bound that core-guided search had reached after so much work.
cdef struct Progress:
    i64 ticks
    i64 bound
