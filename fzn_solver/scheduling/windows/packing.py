"""Opens up a schedule around a window: the earlier tasks go left, and all others right.

Tasks move one at a time, and only as far as the others allow, so maximal lags keep holding.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.projects.calendar import Calendar, make_calendar
    from fzn_solver.scheduling.records import Arc


class Packing:
    def __init__(self, picture: Picture) -> None:
        self.picture: Picture = picture
        self.calendar: Calendar = make_calendar(picture)
        self.predecessors: vector[vector[Arc]] = picture.predecessors()
        # The schedule, by task.
        self.start: vector[i64]
        self.mode: vector[i32]
        self.limit: vector[i64]  # the latest end
        self.limit.resize(picture.size)
        self.order: vector[Keyed]

    def duration(self, task: i32) -> i64:
        return self.calendar.duration[self.mode[task]]

    def end(self, task: i32) -> i64:
        return self.start[task] + self.duration(task)

    def sort_tasks(self, halves: i64) -> None:
        """By the time at which so many halves of a task are done: its start, middle or end."""
        self.order.clear()
        for task in range(self.picture.size):
            self.order.push_back(keyed(2 * self.start[task] + halves * self.duration(task), task))
        sort(self.order.begin(), self.order.end())
        self.calendar.ticks += 20 * self.picture.size

    def push_right(self) -> bool:
        """Without raising the makespan. False if the picture does not allow the schedule."""
        picture, calendar = self.picture, self.calendar
        start, mode, limit = self.start.data(), self.mode.data(), self.limit.data()
        self.sort_tasks(2)
        mirror = self.end(self.order.back().second)
        if mirror > calendar.horizon:
            return False
        calendar.clear()
        for k in range(picture.size - 1, -1, -1):
            task = self.order[k].second
            limit[task] = min(mirror, picture.modes[mode[task]].latest + self.duration(task))
            if calendar.place(mode[task], mirror - self.end(task), True) != mirror - self.end(task):
                return False
        picture.keep_milestones(limit, start, mode)
        for k in range(picture.size - 1, -1, -1):
            task = self.order[k].second
            end = limit[task]
            for arc in picture.successors[task]:
                end = min(end, start[arc.task] - arc.lag)
            calendar.ticks += 4 + picture.successors[task].size()
            if end > self.end(task):
                calendar.vacate(mode[task], mirror - self.end(task))
                end = mirror - calendar.place(mode[task], mirror - end, True)
                start[task] = end - self.duration(task)
        return True

    def push_left(self, count: i32) -> None:
        """The first so many of `order`, after `push_right`."""
        picture, calendar = self.picture, self.calendar
        start, mode = self.start.data(), self.mode.data()
        calendar.clear()
        for entry in self.order:
            calendar.place(mode[entry.second], start[entry.second], True)
        for k in range(count):
            task = self.order[k].second
            time = picture.modes[mode[task]].release
            for arc in self.predecessors[task]:
                time = max(time, self.end(arc.task) + arc.lag)
            calendar.ticks += 4 + self.predecessors[task].size()
            if time < start[task]:
                calendar.vacate(mode[task], start[task])
                start[task] = calendar.place(mode[task], time, True)
