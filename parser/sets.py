"""Sets of integers in `Model.ranges`. A finished set never changes, so sets may share storage."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import i64
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import SET, Node, make_node


def range_set(model: Model, low: i64, high: i64) -> Node:
    if low > high:
        return make_node(SET, 0, 0)
    end = model.ranges.size()
    # Neighbouring variables tend to have the same domain.
    if end > 0 and model.ranges[end - 2] == low and model.ranges[end - 1] == high:
        return make_node(SET, 1, end - 2)
    return extended(model, make_node(SET, 0, end), low, high)


def extended(model: Model, last_set: Node, low: i64, high: i64) -> Node:
    """Add a range to the set being built at the end of the storage, in order of `low`."""
    if low > high:
        return last_set
    end = model.ranges.size()
    if last_set.size > 0 and (low <= model.ranges[end - 1] or low - 1 == model.ranges[end - 1]):
        model.ranges[end - 1] = max(model.ranges[end - 1], high)
    else:
        model.ranges.push_back(low)
        model.ranges.push_back(high)
        last_set.size += 1
    return last_set


def contains(model: Model, values: Node, value: i64) -> cython.bint:
    begin: i64 = 0
    end: i64 = values.size
    while begin < end:
        middle = (begin + end) // 2
        if value < model.ranges[values.value + 2 * middle]:
            end = middle
        elif value > model.ranges[values.value + 2 * middle + 1]:
            begin = middle + 1
        else:
            return True
    return False


def intersection(model: Model, first: Node, second: Node) -> Node:
    result = make_node(SET, 0, model.ranges.size())
    i = first.value
    j = second.value
    while i < first.value + 2 * first.size and j < second.value + 2 * second.size:
        low: i64 = max(model.ranges[i], model.ranges[j])
        high: i64 = min(model.ranges[i + 1], model.ranges[j + 1])
        result = extended(model, result, low, high)
        if model.ranges[i + 1] == high:
            i += 2
        else:
            j += 2
    if equal(model, result, first):
        model.ranges.resize(result.value)
        return first
    if equal(model, result, second):
        model.ranges.resize(result.value)
        return second
    return result


def equal(model: Model, first: Node, second: Node) -> cython.bint:
    if first.size != second.size:
        return False
    for i in range(2 * first.size):
        if model.ranges[first.value + i] != model.ranges[second.value + i]:
            return False
    return True
