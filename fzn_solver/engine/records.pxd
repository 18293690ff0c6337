# The engine's plain records and constants. records.pyi describes them to mypy.
from fzn_solver.native cimport i32, i64, i128, wide

cdef extern from *:
    # No bound is larger in magnitude, so a sum of seven of them fits in 64 bits.
    const i64 LIMIT "(1LL << 60)"
    const i64 ENDLESS "(1LL << 62)"

cdef enum:
    NONE = -1
    ZERO = 0  # the view of the constant 0
    TRUE = 0  # the literal that always holds
    FALSE = 1

# Why a bound moved, and what its `hint` then is. A cause from 0 up is a propagator's index.
cdef enum:
    CHOSEN = -1  # a decision or a given fact: there is no reason
    BINARY = -2  # the literal that implied it
    CLAUSE = -3  # the clause's place in the arena
    STORED = -4  # the reason's place in Store.stored
    EDGE = -5  # the edge that pushed it
    GUARD = -6  # the edge that no longer fits

# The records of the journal, which `certifying/` reads. Up to GIVEN, they are inferences: bounds
# that cannot all hold.
cdef enum:
    BY_CLAUSE, BY_EDGE, BY_PROPAGATOR, BY_CYCLE, GIVEN
    LEARNT  # what the inferences since the last such record have refuted
    FACT  # likewise, for an event at the root
    POSTED  # the bounds that a clause forbids together
    ORIGIN  # what is posted from here on has another reason
    EQUALITY  # a new variable stands for x = v
    CYCLE  # the edges of a positive one

# Propagators run in this order, each class at the fixpoint of those before.
cdef enum:
    CHEAP = 0
    LINEAR = 1
    SWEEP = 2
    COSTLY = 3  # only redundant rules, which the engine may skip
    PRIORITIES = 4

# view >= value
cdef struct Bound:
    i64 value
    i32 view

# One rise of a lower bound, from `old` to `value`.
cdef struct Event:
    i64 value
    i64 old
    i32 view
    i32 previous  # the view's event before this one
    i32 level
    i32 cause
    i32 hint
    i32 hops  # the length of the chain of edges that led here

ctypedef Event* EventAddress

# Where a decision level starts.
cdef struct Mark:
    i32 trail
    i32 stored
    i32 notes
    i64 serial  # tells it from earlier levels of the same depth

# The literals that a variable has for one value.
cdef struct Rung:
    i64 value
    i32 at_least
    i32 equals

cdef struct Range:
    i64 low
    i64 high

cdef struct Watch:
    i32 blocker  # while this literal is true, the clause needs no visit
    i32 clause  # NONE for a binary clause, which is all in the watch

# guard -> head >= tail + offset
cdef struct Edge:
    i64 offset
    i32 tail
    i32 head
    i32 guard
    i32 index

# weight * view, with a positive weight
cdef struct Addend:
    i64 weight
    i32 view

# The addends from `first` to before `end` add up to at most `limit`.
cdef struct Row:
    i128 limit
    i32 first
    i32 end

cdef struct Subscription:
    i64 weight
    i32 propagator

# A clause in the arena: these cells, then its literals.
cdef enum:
    SIZE = 0
    GLUE = 1  # the number of decision levels in it (LBD), or one of the marks below
    ACTIVITY = 2  # when it last took part in a conflict, in units of 16 conflicts
    RESUME = 3  # where the last search for a watch ended
    HEADER = 4
    PERMANENT = 0
    DELETED = -1


# For a bound that may not fit in 64 bits: beyond ±ENDLESS, all values act alike.
cdef inline i64 saturated(i128 value) noexcept:
    return max(wide(-ENDLESS), min(value, wide(ENDLESS)))
