# The plain records of rows. records.pyi describes them to mypy.
# A variable is an index in the model, or NONE for the constant 0.
from fzn_solver.native cimport i32, i64

cdef extern from *:
    const i64 LARGE "(1LL << 36)"  # no number beyond this is read, so that sums cannot overflow
    const i64 OPEN "(1LL << 60)"  # stands for a missing bound
    const i32 MOST_OPERANDS "(1 << 20)"  # so that a row's weights add up in 64 bits

# The predicates that are read.
cdef enum:
    OTHER = 0
    AT_MOST = 1
    LESS = 2
    EQUAL = 3
    UNEQUAL = 4
    MEMBER = 5
    SUM_AT_MOST = 6
    SUM_EQUAL = 7
    ALL = 8
    ANY = 9
    DISJUNCTION = 10
    SAME = 11
    OPPOSITE = 12
    CONVERSION = 13
    PRODUCT = 14

# lesser <= greater + extra + constant
cdef struct Atom:
    i64 constant
    i32 lesser
    i32 greater
    i32 extra

# A constraint that can raise a signed variable, in a linked list.
cdef struct Cause:
    i32 constraint
    i32 following

# Adds `weight` to its row if start <= anchor + high and start + length >= anchor + low.
# With a variable `demand`, it adds that, and `weight` is its upper bound.
cdef struct Term:
    i64 weight
    i64 low
    i64 high
    i32 start
    i32 end  # stands for `start` in the second condition, until the two are matched
    i32 length
    i32 demand

# A variable that a row adds whatever runs. The row's limit is already less by `least`.
cdef struct Addend:
    i64 least
    i32 variable

# The terms from `first` up to `last` add up to at most `limit`.
cdef struct Row:
    i64 limit
    i64 time  # 0 with an anchor; OPEN if no term tells it
    i32 anchor
    i32 first
    i32 last
    i32 first_addend
    i32 last_addend

# With a variable `length` or `demand`, `duration` or `weight` is its upper bound.
cdef struct Member:
    i64 weight
    i64 duration
    i64 earliest
    i64 latest
    i32 start
    i32 length
    i32 demand
    bint is_measured  # whether a term has shown where the task ends

ctypedef Atom* AtomAddress
ctypedef Term* TermAddress
ctypedef Member* MemberAddress
