from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from fzn_solver.native cimport f64, i32, i64

# A task as the rules see it: least duration `p` and least demand `c`, which is 0 unless it is present.
cdef struct Task:
    i64 est
    i64 lct
    i64 p
    i64 c

# The two ends of a task's window.
cdef enum:
    FRONT = 1
    BACK = 2

# From `time` until the next step, compulsory parts use `height`.
cdef struct Step:
    i64 time
    i64 height
    i32 borders  # how many compulsory parts begin or end here

# What the engine's notes keep of a timetable's push: the task did not fit at `point`.
cdef struct Obstacle:
    i64 task
    i64 mirrored
    i64 p
    i64 c
    i64 point
    i64 step_start  # the same tasks fill the profile from here to `point`

ctypedef Obstacle* ObstacleAddress

# A task as the energy rules see it.
cdef struct Job:
    i64 est
    i64 lct
    i64 p
    i64 c
    i64 energy
    i32 task  # its index in the task view

# The interval [a, b).
cdef struct Window:
    i64 a
    i64 b

# How a deduction is explained.
cdef enum:
    BY_WINDOW = 0
    BY_NOT_FIRST = 1
    BY_RULE = 2  # at once, by `Rule.justify`

# A new earliest start, and what its explanation will need.
cdef struct Offer:
    i64 bound
    Window window  # which the task would overload if it started earlier
    Window detection  # unless empty: which it would overload if it ended before `window` does
    i32 kind

# What the engine's notes keep of a deduction that a window explains.
cdef struct Note:
    i64 rule
    i64 kind
    i64 mirrored
    i64 task
    i64 a
    i64 b
    i64 capacity

ctypedef Note* NoteAddress

# The places of a task's times in a timeline.
cdef struct Marks:
    i32 est
    i32 lst
    i32 ect
    i32 lct

# Some window that begins in `first..last` is asked for at least 1 + `excess` more than is possible.
cdef struct Overfull:
    i64 first
    i64 last
    i64 excess

# The two deadlines at which elastic edge-finding tries a task, as places in a timeline.
cdef struct Prospect:
    i64 lack  # the task's energy in the window of `by_slack`, less its slack
    i64 length  # of the window of `by_density`
    i64 room  # its slack
    i32 by_slack
    i32 by_density

# A task with a free part, for timetable edge finding.
cdef struct Part:
    i64 est
    i64 lct
    i64 end  # of the free part, if the task starts at `est`
    i64 c
    i64 energy
    i64 supply_at_est
    i64 supply_at_lct
    i64 least_reserve  # of the windows from `est`
    i32 job

# A task's place in the explanation of a window: it spends at least `length` there.
cdef struct Share:
    i64 length
    i64 given  # so much of `length` follows from the root's bounds
    i64 p
    i64 c
    i32 task

# The four times of a task. An event is 4 · job + one of these.
cdef enum:
    AT_LST = 0
    AT_ECT = 1
    AT_LCT = 2
    AT_EST = 3

# What `auto` keeps of one rule on one resource.
cdef struct Account:
    i64 due  # the engine's ticks at which it is out of debt
    i64 rewarded  # the engine's backtracks at its last reward
    i64 patience
    bint at_root  # whether it runs there in any case
    bint screened

# Of a Θ-tree.
cdef struct Node:
    i64 energy
    i64 envelope


cdef inline f64 read_clock() noexcept:
    cdef timespec now
    clock_gettime(CLOCK_MONOTONIC, &now)
    return now.tv_sec + 1e-9 * now.tv_nsec
