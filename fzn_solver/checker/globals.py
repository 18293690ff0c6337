"""What the native global constraints mean, as MiniZinc's standard library defines them."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.checker.records import CallPointer, Check, element, is_member, length, scalar
    from fzn_solver.native import i32, i64, i128, keyed, sort, wide


def global_check(name: str) -> Check:
    """Return the check of a global constraint, or NULL."""
    if name == "fzn_cumulative":
        return cumulative
    if name == "pycumul_cumulative_opt":
        return cumulative_opt
    if name == "pycumul_disjunctive":
        return disjunctive
    if name == "fzn_diffn":
        return diffn
    if name == "fzn_diffn_nonstrict":
        return diffn_nonstrict
    if name == "fzn_all_different_int":
        return all_different
    if name == "pycumul_circuit":
        return circuit
    if name == "pycumul_subcircuit":
        return subcircuit
    if name == "pycumul_inverse":
        return inverse
    if name == "pycumul_table":
        return table
    if name == "pycumul_regular":
        return regular
    if name.startswith("fzn_on_restart_"):
        return steering
    return cython.NULL


def steering(call: CallPointer) -> cython.bint:
    """These say how to search, and hold in every solution."""
    return True


def cumulative(call: CallPointer) -> cython.bint:
    """(starts, durations, demands, capacity)"""
    return within_capacity(call, False)


def cumulative_opt(call: CallPointer) -> cython.bint:
    """(present, starts, durations, demands, capacity)"""
    return within_capacity(call, True)


def within_capacity(call: CallPointer, optional: cython.bint) -> cython.bint:
    """Sweep over the tasks' starts and ends. An end is the event ~task, so it sorts first."""
    starts: i32 = 1 if optional else 0
    durations: i32 = starts + 1
    demands: i32 = starts + 2
    capacity = scalar(call, starts + 3)
    events = call.scratch
    events.clear()
    for task in range(length(call, starts)):
        start = element(call, starts, task)
        duration = element(call, durations, task)
        demand = element(call, demands, task)
        if duration < 0 or demand < 0 or capacity < 0:
            return False
        if optional and not element(call, 0, task):
            continue
        if duration > 0 and demand > 0:
            events.push_back(keyed(start, task))
            end: i128 = wide(start) + duration
            if end == cython.cast(i64, end):  # else no task starts as late
                events.push_back(keyed(end, ~task))
    sort(events.begin(), events.end())
    load: i128 = 0
    for i in range(events.size()):
        event: i32 = events[0][i].second
        if event < 0:
            load -= element(call, demands, ~event)
        else:
            load += element(call, demands, event)
            if load > capacity:
                return False
    return True


def disjunctive(call: CallPointer) -> cython.bint:
    """(present, starts, durations, strict)

    A strict task of zero duration may not lie inside another. It is sorted as ~task, before the
    others that start with it.
    """
    order = call.scratch
    order.clear()
    for task in range(length(call, 1)):
        duration = element(call, 2, task)
        if duration < 0:
            return False
        if element(call, 0, task) and (duration > 0 or scalar(call, 3)):
            order.push_back(keyed(element(call, 1, task), task if duration > 0 else ~task))
    sort(order.begin(), order.end())
    for i in range(order.size() - 1):
        earlier = order[0][i]
        later = order[0][i + 1]
        if (
            earlier.second >= 0
            and wide(earlier.first) + element(call, 2, earlier.second) > later.first
        ):
            return False
    return True


def diffn(call: CallPointer) -> cython.bint:
    """(x, y, widths, heights)"""
    return boxes_apart(call, True)


def diffn_nonstrict(call: CallPointer) -> cython.bint:
    return boxes_apart(call, False)


def boxes_apart(call: CallPointer, strict: cython.bint) -> cython.bint:
    """Compare each box with those that start, along x, before it ends."""
    order = call.scratch
    order.clear()
    for box in range(length(call, 0)):
        if strict or (element(call, 2, box) != 0 and element(call, 3, box) != 0):
            order.push_back(keyed(element(call, 0, box), box))
    sort(order.begin(), order.end())
    for i in range(order.size()):
        a: i32 = order[0][i].second
        for j in range(i + 1, order.size()):
            b: i32 = order[0][j].second
            if precedes(call, 0, a, b):
                break
            if not (precedes(call, 0, b, a) or precedes(call, 1, a, b) or precedes(call, 1, b, a)):
                return False
    return True


def precedes(call: CallPointer, axis: i32, a: i32, b: i32) -> cython.bint:
    return wide(element(call, axis, a)) + element(call, axis + 2, a) <= element(call, axis, b)


def all_different(call: CallPointer) -> cython.bint:
    values = call.scratch
    values.clear()
    for i in range(length(call, 0)):
        values.push_back(keyed(element(call, 0, i), 0))
    sort(values.begin(), values.end())
    for i in range(values.size() - 1):
        if values[0][i].first == values[0][i + 1].first:
            return False
    return True


def circuit(call: CallPointer) -> cython.bint:
    """(successors, first index). No node is its own successor, even if it is the only one."""
    nodes = length(call, 0)
    return nodes == 0 or (nodes > 1 and is_cycle(call, 0, nodes))


def subcircuit(call: CallPointer) -> cython.bint:
    """(successors, first index). The nodes that are not their own successors form one cycle."""
    members: i64 = 0
    start: i64 = 0
    for node in range(length(call, 0)):
        if position(call, 0, node, 0) != node:
            members += 1
            start = node
    return members == 0 or is_cycle(call, start, members)


def is_cycle(call: CallPointer, start: i64, size: i64) -> cython.bint:
    """Do the successors first lead back to `start` after `size` steps?"""
    node = start
    for step in range(size):
        node = position(call, 0, node, 0)
        if node < 0:
            return False
        if node == start:
            return step == size - 1
    return False


def inverse(call: CallPointer) -> cython.bint:
    """(f, its first index, g, its first index)"""
    if length(call, 0) != length(call, 2):
        return False
    for i in range(length(call, 0)):
        j = position(call, 0, i, 2)
        if j < 0 or position(call, 2, j, 0) != i:
            return False
    return True


def position(call: CallPointer, source: i32, index: i64, target: i32) -> i64:
    """Return where source[index] points in the array `target`, from 0, or -1 if outside it.

    The argument after `target` is its first index.
    """
    offset: i128 = wide(element(call, source, index)) - scalar(call, target + 1)
    return offset if 0 <= offset < length(call, target) else -1


def table(call: CallPointer) -> cython.bint:
    """(variables, rows one after another)"""
    width = length(call, 0)
    for row in range(length(call, 1) // width):
        column: i64 = 0
        while column < width and element(call, 0, column) == element(call, 1, row * width + column):
            column += 1
        if column == width:
            return True
    return False


def regular(call: CallPointer) -> cython.bint:
    """(word, number of states, number of symbols, transitions by state, start, accepting set)"""
    symbols = scalar(call, 2)
    state = scalar(call, 4)
    for i in range(length(call, 0)):
        symbol = element(call, 0, i)
        if not (1 <= state <= scalar(call, 1) and 1 <= symbol <= symbols):
            return False
        state = element(call, 3, (state - 1) * symbols + symbol - 1)
    return 1 <= state <= scalar(call, 1) and is_member(call, state, call.arguments[5])
