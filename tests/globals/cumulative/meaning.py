"""What cumulative means, and random instances of it."""


def cumulative_opt(present, starts, durations, demands, capacity):
    if starts and min(*durations, *demands, capacity) < 0:
        return False
    tasks = [t[1:] for t in zip(present, starts, durations, demands, strict=True) if t[0]]
    return all(sum(c for s, p, c in tasks if s <= time < s + p) <= capacity for time, _, _ in tasks)


def cumulative(starts, durations, demands, capacity):
    return cumulative_opt([True] * len(starts), starts, durations, demands, capacity)


def fixed_tasks(d):
    n = d.number(2, 5)
    return [d.ints(n, -3, 4), d.numbers(n, 0, 4), d.numbers(n, 0, 3), d.number(2, 4)]


def variable_tasks(d):
    n = d.number(0, 4)
    capacity = d.int(-1, 4, fixed=0.5)
    durations, demands = d.ints(n, 0, 3, fixed=0.65), d.ints(n, 0, 3, fixed=0.65)
    return [d.ints(n, -2, 2), durations, demands, capacity]


def optional_tasks(d):
    n = d.number(2, 4)
    present = [d.bool(fixed=0.05) if d.number(0, 1) else True for _ in range(n)]
    durations, demands = d.ints(n, 0, 4, fixed=0.8), d.ints(n, 0, 3, fixed=0.8)
    capacity = d.int(1, 4, fixed=0.8)
    return [present, d.ints(n, -2, 3), durations, demands, capacity]
