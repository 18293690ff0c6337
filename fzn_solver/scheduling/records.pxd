# The picture's plain records. records.pyi describes them to mypy.
from fzn_solver.native cimport f64, i32, i64

cdef extern from *:
    # Times, lags and demands stay below this, so that sums over all tasks fit in 64 bits.
    const i64 FARTHEST "(1LL << 40)"
    const i64 NO_DEADLINE "(1LL << 60)"  # the latest start of a mode that has none
    const f64 INFINITE "1e300"  # above any cost or price

# Another task, and the time that must pass between the two.
cdef struct Arc:
    i64 lag
    i32 task

# One way to do a task.
cdef struct Mode:
    i64 duration
    i64 release  # the earliest start
    i64 latest  # and the latest
    f64 cost
    i32 task

# What a mode needs of a resource.
cdef struct Use:
    i64 demand
    i32 resource
    i32 slot  # its number among the modes that use this resource

# milestone >= sign * (the task's start, or its end) + lag
cdef struct Reach:
    i64 lag
    i32 task
    i32 sign
    bint from_end

# guard -> head >= tail + (rest - limit) / weight, where rest is a run of Lags.rest
cdef struct Step:
    i64 limit
    i64 weight
    i32 tail
    i32 head
    i32 guard
    i32 first
    i32 end

# A guarded step, seen as a lag from one task's start to another's.
cdef struct Condition:
    Step step
    i64 offset  # from the first start to the step's tail, and from its head to the second
    i32 duration  # a view to add to the offset
    i32 tail_valid  # literals under which the tail and the head stand for these tasks
    i32 head_valid

# A condition from one task to another, and one back.
cdef struct Disjunction:
    i32 other
    i32 onward
    i32 back

# In a mode, a task's start is at least `distance` before a target.
cdef struct Finding:
    i64 distance
    i32 mode  # NONE if it holds in every solution
    i32 target  # a task, or from the number of tasks on, a milestone
    i32 sign

# The second mode starts at least `lag` after the first, unless the first starts `back` after it.
cdef struct Separation:
    i64 lag
    i64 back
    i32 first
    i32 second

# A task's part in a resource: a literal and two views.
cdef struct Row:
    i32 present
    i32 duration
    i32 demand
    i32 resource

# valid -> a view = start + duration + offset
cdef struct Anchor:
    i64 offset
    i32 start
    i32 duration
    i32 valid

# A task's hold on a resource, in a solution.
cdef struct Booking:
    i64 start
    i64 duration
    i64 units
    i32 task
    i32 mode
