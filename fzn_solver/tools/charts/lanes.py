"""Where a chart's tasks go: in which lane, and in which close-up."""

import heapq
import itertools
import math
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from fzn_solver.tools.charts.schedule import Period, Task

LABEL_POINTS = 7
LETTER_WIDTH = 0.6 * LABEL_POINTS / 72  # inches
TASKS_PER_CLOSE_UP = 200
MOST_CLOSE_UPS = 25
MOST_CLOSE_UP_LANES = 600  # in all; a taller picture would be of no use


def width(label: str) -> int:
    """In Latin letters, of which a Chinese, Japanese or Korean one takes about two."""
    if label.isascii():
        return len(label)
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in label)


@dataclass(frozen=True)
class Timeline:
    """The stretch of time that a panel shows, and the panel's width."""

    first: int
    last: int
    inches: float

    def visible(self, task: Task) -> tuple[int, int]:
        return max(task.start, self.first), min(task.end, self.last)

    def shows(self, period: Period) -> bool:
        return max(period.start, self.first) < min(period.end, self.last)

    def time_in(self, inches: float) -> float:
        return inches / self.inches * (self.last - self.first)

    def label_length(self, task: Task) -> float:
        """Return about how much time the task's label covers."""
        return self.time_in((width(task.label) + 1) * LETTER_WIDTH)

    def label_fits(self, task: Task) -> bool:
        start, end = self.visible(task)
        return self.label_length(task) <= end - start

    def labelled_end(self, task: Task) -> float:
        return task.end + (0 if self.label_fits(task) else self.label_length(task))


@dataclass(frozen=True)
class Strip:
    """The tasks of one panel, with the lane of each."""

    timeline: Timeline
    lanes: dict[Task, int]

    @property
    def depth(self) -> int:
        return max(self.lanes.values()) + 1


def pack(tasks: list[Task], end_of: Callable[[Task], float]) -> dict[Task, int]:
    """Put each task, in order of start, in the topmost lane that is free."""
    lanes = {}
    free: list[int] = []
    busy: list[tuple[float, int]] = []
    for task in tasks:
        while busy and busy[0][0] <= task.start:
            heapq.heappush(free, heapq.heappop(busy)[1])
        lanes[task] = heapq.heappop(free) if free else len(busy)
        heapq.heappush(busy, (end_of(task), lanes[task]))
    return lanes


def close_ups(tasks: list[Task], whole: Timeline) -> list[Strip]:
    """Cut time into stretches in which equally many tasks start, with room for every label.

    Return none if they would be too many to look at.
    """
    count = math.ceil(len(tasks) / TASKS_PER_CLOSE_UP)
    if count > MOST_CLOSE_UPS:
        return []
    cuts = sorted({tasks[i * len(tasks) // count].start for i in range(count)} | {whole.last})
    strips = []
    for first, last in itertools.pairwise(cuts):
        timeline = Timeline(first, last, whole.inches)
        # A task belongs where it starts, and wherever it goes on.
        begun = [task for task in tasks if task.start < last or last == whole.last]
        shown = [task for task in begun if task.start >= first or task.end > first]
        strips.append(Strip(timeline, pack(shown, timeline.labelled_end)))
    return strips if sum(strip.depth for strip in strips) <= MOST_CLOSE_UP_LANES else []
