from fzn_solver.engine.records cimport Bound
from fzn_solver.native cimport i32, i64

cdef extern from *:
    const i64 FAR "(1LL << 58)"  # a bound beyond this is as good as none

# How a stretch of search ended.
cdef enum:
    SOLVED = 0  # all variables are fixed
    EXHAUSTED = 1  # nothing is left, below the root or the scope
    REFUTED = 2  # the assumption is false
    PAUSED = 3  # the budget is spent
    STOPPED = 4  # by a signal or the time limit

# Variable choices, in the order of labelling.VARIABLE_CHOICES.
cdef enum:
    INPUT_ORDER, FIRST_FAIL, ANTI_FIRST_FAIL, SMALLEST, LARGEST, OCCURRENCE, MOST_CONSTRAINED
    MAX_REGRET, DOM_W_DEG, IMPACT, SMALLEST_LARGEST, LARGEST_SMALLEST, RANDOM_ORDER
    AFC_MIN, AFC_MAX, AFC_SIZE_MIN

# Value choices, in the order of labelling.VALUE_CHOICES.
cdef enum:
    IN_MIN, IN_MAX, IN_MIDDLE, IN_MEDIAN, IN_RANDOM, SPLIT, REVERSE_SPLIT, SPLIT_RANDOM, INTERVAL
    OUT_MIN, OUT_MAX, OUT_MEDIAN, OUT_RANDOM

cdef enum:
    WIDE = 1000  # a domain that is wider than this must not be walked value by value

# What a brancher remembers of fixing a view at its lower bound.
cdef struct Attempt:
    i64 value
    i32 slivers  # how often the value has since moved by next to nothing

cdef struct Bookmark:
    i64 serial
    i32 level
    i32 index

# A bound on the path of an enumeration.
cdef struct Step:
    Bound bound
    i32 level  # from which it holds, once the search has reached it
    bint second  # whether its opposite has been searched


# Whether steps of this size would take very long to cross a range.
cdef inline bint is_sliver(i64 step, i64 width) noexcept:
    return width > WIDE and step <= width >> 9
