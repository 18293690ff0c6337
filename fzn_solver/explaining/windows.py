"""The window of time in which some tasks ask too much of a resource."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise


@dataclass
class Task:
    """The duration and the demand are the least that it can have."""

    name: str
    est: int  # earliest start
    lst: int  # latest start
    lct: int  # latest end
    duration: int
    demand: int
    is_optional: bool

    def overlap(self, begin: int, end: int) -> int:
        """How long it runs within a window at least, wherever it starts."""
        early, late = self.est + self.duration - begin, end - self.lst
        return 0 if self.is_optional else max(0, min(self.duration, end - begin, early, late))


@dataclass
class Overload:
    capacity: int
    begin: int
    end: int
    tasks: list[Task]
    is_certain: bool  # whether the window as a whole is overfull, or only some moment within it


def densest_window(tasks: list[Task], capacity: int) -> tuple[int, int, int]:
    """Its work, begin and end. If no window is overfull, one that is just full stands in."""
    most, best_begin, best_end = capacity, 0, 1
    for begin in sorted({time for task in tasks for time in (task.est, task.lst)}):
        # As the window's end moves on, each task's work in it rises steadily for a while.
        bends: Counter[int] = Counter()
        for task in tasks:
            rises = max(begin, task.lst)
            bends[rises] += task.demand
            bends[rises + task.overlap(begin, rises + task.duration)] -= task.demand
        work, slope, previous = 0, 0, begin
        for end, bend in sorted(bends.items()):
            work += slope * (end - previous)
            slope, previous = slope + bend, end
            if work * (best_end - best_begin) > most * (end - begin):
                most, best_begin, best_end = work, begin, end
    return most, best_begin, best_end


def overfull_window(tasks: list[Task], capacity: int) -> Overload | None:
    """The densest window whose work exceeds the capacity, and the fewest tasks that show it."""
    work, begin, end = densest_window(tasks, capacity)
    spare = work - capacity * (end - begin)
    if spare <= 0:
        return None
    kept = set()
    for share, k in sorted((t.demand * t.overlap(begin, end), k) for k, t in enumerate(tasks)):
        if share < spare:
            spare -= share
        else:
            kept.add(k)
    return Overload(capacity, begin, end, [tasks[k] for k in sorted(kept)], is_certain=True)


def contested_window(tasks: list[Task], demands: list[int], capacity: int) -> tuple[int, int]:
    """Outside it, the tasks that may be running cannot exceed the capacity with these demands."""
    changes: Counter[int] = Counter()
    for task, demand in zip(tasks, demands, strict=True):
        changes[task.est] += demand
        changes[task.lct] -= demand
    times, load, contested = sorted(changes), 0, []
    for time, following in pairwise(times):
        load += changes[time]
        if load > capacity:
            contested += [time, following]
    contested = contested or times
    return contested[0], contested[-1]
