"""The times at which a resource is held up: its setups, and the breaks in its tasks' domains."""

import itertools

from fzn_solver.tools.charts.schedule import Period, Task, profile
from fzn_solver.tools.charts.solution import Solution

Members = dict[Task, int]  # the picture's number for each task


def find_setups(solution: Solution, resource: int, members: Members) -> list[Period]:
    """A setup is drawn just before the task that needs it."""
    setups = []
    for earlier, later in itertools.pairwise(sorted(members, key=lambda task: task.start)):
        time = solution.setup(resource, members[earlier], members[later])
        start = max(later.start - time, earlier.end)
        if start < later.start:
            setups.append(Period(start, later.start))
    return setups


def find_breaks(solution: Solution, members: Members, capacity: int) -> list[Period]:
    """A break is a time that some task must keep clear of, and at which no other can run."""
    avoided, usable = [], []
    for task, number in members.items():
        duration = task.end - task.start
        first, latest = solution.windows[number]
        for low, high in sorted(solution.gaps[number]):
            if low + duration - 1 <= high:
                avoided.append(Period(low + duration - 1, high + 1))
            if first < low:
                usable.append(Period(first, low - 1 + duration))
            first = max(first, high + 1)
        if first <= latest:
            usable.append(Period(first, latest + duration))
    # One task that can run outweighs all that cannot.
    veto = -len(avoided)
    times, sums = profile([*avoided, *(period._replace(units=veto) for period in usable)])
    breaks: list[Period] = []
    for (start, end), total in zip(itertools.pairwise(times), sums, strict=False):
        if total > 0:
            joined = breaks and breaks[-1].end == start
            breaks.append(Period(breaks.pop().start if joined else start, end, capacity))
    return breaks
