# A shop's plain records. records.pyi describes them to mypy.
from fzn_solver.native cimport i32

cdef extern from *:
    # A shop's times stay below this, so that three of them add up in 32 bits.
    const i32 HORIZON "(1 << 29)"

# A task, with its neighbours on its machine and in its job. A missing one is Shop.size.
cdef struct Operation:
    i32 duration
    i32 release
    i32 rest  # from its end to the makespan; -HORIZON if it has no lag there
    i32 before
    i32 setup_before
    i32 after
    i32 setup_after
    i32 job_before
    i32 lag_before
    i32 job_after
    i32 lag_after
    i32 machine  # or NONE
    i32 index  # in the machine's sequence
    i32 slot  # in the machine's table of setups
    i32 place  # in the topological order
    bint irregular  # whether it has several arcs on one side, or times at which it may not run

# An operation of a critical path, with the longest paths that reach it other than on its machine.
cdef struct Link:
    i32 task
    i32 duration
    i32 head  # to its start
    i32 tail  # from its end
    i32 setup  # after the operation before it

# A task goes to an index of its mode's machine.
cdef struct Move:
    i32 estimate  # of the makespan
    i32 task
    i32 mode
    i32 index

# Operations that follow each other on a machine, summed up so that two can be joined in O(1).
cdef struct Segment:
    i32 length  # from the first start to the last end, if none waits
    i32 end  # the last end, by their own heads
    i32 tail  # the longest path from the first start, by their own tails
    i32 through  # the longest path from one of their heads to one of their tails


cdef inline Segment alone(Link link) noexcept:
    cdef i32 end = link.head + link.duration
    return Segment(link.duration, end, link.duration + link.tail, end + link.tail)


cdef inline Segment joined(Segment one, i32 setup, Segment other) noexcept:
    return Segment(
        one.length + setup + other.length,
        max(one.end + setup + other.length, other.end),
        max(one.tail, one.length + setup + other.tail),
        max(max(one.through, other.through), one.end + setup + other.tail),
    )
