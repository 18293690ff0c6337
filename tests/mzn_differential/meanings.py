"""What MiniZinc's manual says that each global means, on values. An absent start is None."""

from itertools import combinations


def present(starts, *columns):
    return [task for task in zip(starts, *columns, strict=True) if task[0] is not None]


def disjunctive_strict(starts, durations):
    return all(d >= 0 for d in durations) and all(
        s + d <= t or t + e <= s for (s, d), (t, e) in combinations(present(starts, durations), 2)
    )


def disjunctive(starts, durations):
    lasting = [s if d else None for s, d in zip(starts, durations, strict=True)]
    return disjunctive_strict(lasting, durations)


def loads(tasks):
    """The demand at each time when one of these tasks runs."""
    times = {time for s, d, _ in tasks for time in range(s, s + d)}
    return [sum(r for s, d, r in tasks if s <= time < s + d) for time in times]


def cumulative(starts, durations, demands, capacity):
    tasks = present(starts, durations, demands)
    return not starts or max(loads(tasks), default=0) <= capacity


def cumulatives(starts, durations, demands, machines, bounds, is_upper, first):
    tasks = present(starts, durations, demands, machines)
    return all(
        load <= bound if is_upper else load >= bound
        for machine, bound in enumerate(bounds, first)
        for load in loads([task[:3] for task in tasks if task[3] == machine])
    )


def span(start, duration, starts, durations):
    tasks = present(starts, durations)
    if not tasks:
        return start is None and duration == 0
    return start == min(s for s, _ in tasks) and start + duration == max(s + d for s, d in tasks)


def alternative(start, duration, starts, durations):
    return len(present(starts)) <= 1 and span(start, duration, starts, durations)


def diffn(xs, ys, widths, heights):
    return all(
        x + w <= u or u + a <= x or y + h <= v or v + b <= y
        for (x, y, w, h), (u, v, a, b) in combinations(present(xs, ys, widths, heights), 2)
    )


def diffn_nonstrict(xs, ys, widths, heights):
    solid = [x if w and h else None for x, w, h in zip(xs, widths, heights, strict=True)]
    return diffn(solid, ys, widths, heights)


def all_different(values):
    return len(set(present(values))) == len(present(values))


def subcircuit(successors, first):
    following = dict(enumerate(successors, first))
    if sorted(successors) != list(following):
        return False
    moving = [node for node in following if following[node] != node]
    tour = moving[:1]
    while tour and following[tour[-1]] != tour[0]:
        tour.append(following[tour[-1]])
    return len(tour) == len(moving)


def circuit(successors, first):
    no_loop = all(node != following for node, following in enumerate(successors, first))
    return no_loop and subcircuit(successors, first)


def inverse(f, f_first, g, g_first):
    return set(enumerate(f, f_first)) == {(i, j) for j, i in enumerate(g, g_first)}


def regular(word, transitions, state, accepting):
    for symbol in word:
        state = transitions.get((state, symbol), 0)
    return state in accepting
