"""What the chart shows of a solution: its tasks, and what each resource does."""

import itertools
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple


@dataclass(eq=False)
class Task:
    label: str
    start: int
    end: int


class Period(NamedTuple):
    """A time in which so many units of a resource can do no task."""

    start: int
    end: int
    units: int = 1


@dataclass(eq=False)
class Resource:
    name: str
    capacity: int
    is_machine: bool  # it does one task at a time
    demands: dict[Task, int] = field(default_factory=dict)
    setups: list[Period] = field(default_factory=list)
    breaks: list[Period] = field(default_factory=list)

    def profile(self) -> tuple[list[int], list[int]]:
        return profile(Period(task.start, task.end, units) for task, units in self.demands.items())

    def busy_time(self) -> float:
        """Return how long the work would take at full capacity."""
        energy = sum((task.end - task.start) * demand for task, demand in self.demands.items())
        return energy / max(self.capacity, 1)


@dataclass(eq=False)
class Job:
    name: str
    tasks: list[Task]


@dataclass
class Schedule:
    tasks: list[Task]
    resources: list[Resource]
    jobs: list[Job] = field(default_factory=list)


def profile(periods: Iterable[Period]) -> tuple[list[int], list[int]]:
    """Return the times at which the sum of the units changes, and the sum from each of them on."""
    changes: Counter[int] = Counter()
    for start, end, units in periods:
        changes[start] += units
        changes[end] -= units
    times = sorted(changes)
    return times, list(itertools.accumulate(changes[time] for time in times))
