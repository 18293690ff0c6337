"""Serial schedule generation (Kelley 1963), with forward-backward improvement (Li and Willis 1992).

Tasks are placed in the order of a list, each as early as precedences and resources allow. Placing
them again in reversed time, last-ending first, packs them towards the end, and often shortens the
schedule; and so back and forth.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.search.scheduling.calendar import Calendar, Slots, Stretches
    from fzn_solver.search.scheduling.project import Project
    from fzn_solver.search.scheduling.records import Arc


class Direction:
    """The project with time running one way, and its latest schedule."""

    def __init__(self, project: Project, origin: i64, backwards: bool) -> None:
        self.first_arc: vector[i32]  # by task, into `arcs`
        self.arcs: vector[Arc]  # from predecessors
        self.release: vector[i64]
        self.tail: vector[i64]
        self.pinned: vector[i32]  # fixed tasks, which go first
        self.order: vector[i32]  # the list
        self.start: vector[i64]
        self.length: i64 = 0

        duration = project.duration.data()
        before: vector[vector[Arc]] = vector[vector[Arc]]()
        before.resize(project.size)
        least_rest: i64 = ENDLESS
        for task in range(project.size):
            if project.tail[task] > -ENDLESS:
                least_rest = min(least_rest, project.tail[task] - duration[task])
            for arc in project.successors[task]:
                if backwards:
                    lag = arc.lag + duration[arc.task] - duration[task]
                    before[task].push_back(Arc(lag, arc.task))
                elif not project.fixed[arc.task]:
                    before[arc.task].push_back(Arc(arc.lag, task))
        for task in range(project.size):
            self.first_arc.push_back(self.arcs.size())
            for arc in before[task]:
                self.arcs.push_back(arc)
            head, tail = project.release[task] - origin, project.tail[task]
            if not project.measured:
                tail = duration[task]
            known: bool = project.measured and tail > -ENDLESS
            rest = tail - duration[task] - least_rest if known else 0
            self.release.push_back(rest if backwards else head)
            if backwards:
                self.tail.push_back(head + duration[task])
            else:
                self.tail.push_back(tail + origin if tail > -ENDLESS else tail)
            if project.fixed[task] and not backwards:
                self.pinned.push_back(task)
        self.first_arc.push_back(self.arcs.size())
        self.order = project.order
        self.start.resize(project.size, 0)


class Generator:
    """Only forward schedules respect fixed tasks; backward ones just suggest an order."""

    def __init__(self, project: Project) -> None:
        self.project: Project = project
        self.origin: i64 = ENDLESS  # the time that the calendar calls 0
        for release in project.release:
            self.origin = min(self.origin, release)
        self.forward: Direction = Direction(project, self.origin, False)
        self.backward: Direction = Direction(project, self.origin, True)
        work: i64 = 0
        self.horizon: i64 = 1  # no schedule is longer
        for task in range(project.size):
            work += project.duration[task]
            self.horizon = max(
                self.horizon, self.forward.release[task], self.backward.release[task]
            )
        self.horizon += work + 1
        for task in range(project.size):
            for arc in project.successors[task]:
                self.horizon += max(0, arc.lag - project.duration[task])
        self.calendar: Calendar
        if work <= 24 * project.size and self.horizon <= 50 * project.size:
            self.calendar = Slots(project, self.horizon)
        else:
            self.calendar = Stretches(project)
        self.waiting: vector[i32]
        self.counts: vector[i32]
        self.sorting: vector[Keyed]

    def generate(self, direction: Direction) -> None:
        """Schedule the direction's list. A task listed too soon pulls its predecessors ahead."""
        calendar = self.calendar
        start, arcs, first_arc = (
            direction.start.data(),
            direction.arcs.data(),
            direction.first_arc.data(),
        )
        size = self.project.size
        calendar.clear()
        for task in range(size):
            start[task] = NONE
        for task in direction.pinned:
            start[task] = calendar.place(task, direction.release[task])
        for listed in direction.order:
            task = listed
            while start[listed] == NONE:
                earliest = direction.release[task]
                missing: i32 = NONE
                for k in range(first_arc[task], first_arc[task + 1]):
                    missing = arcs[k].task if start[arcs[k].task] == NONE else missing
                    earliest = max(earliest, start[arcs[k].task] + arcs[k].lag)
                if missing != NONE:
                    self.waiting.push_back(task)
                    task = missing
                    continue
                start[task] = calendar.place(task, earliest)
                if task != listed:
                    task = self.waiting.back()
                    self.waiting.pop_back()
        length: i64 = -ENDLESS
        for task in range(size):
            length = max(length, start[task] + direction.tail[task])
        direction.length = length
        calendar.ticks += 6 * size + direction.arcs.size()

    def order_by_start(self, direction: Direction, ties: Direction) -> None:
        """Sort the direction's list by its `start`, and ties by the other's list, backwards."""
        size, start, tasks = self.project.size, direction.start.data(), ties.order.data()
        latest: i64 = 0
        for task in range(size):
            latest = max(latest, start[task])
        if latest > 16 * size:
            self.sorting.clear()
            for k in range(size):
                self.sorting.push_back(keyed(start[tasks[k]], -k))
            sort(self.sorting.begin(), self.sorting.end())
            for k in range(size):
                direction.order[k] = tasks[-self.sorting[k].second]
            self.calendar.ticks += 10 * size
            return
        self.counts.assign(latest + 1, 0)
        counts = self.counts.data()
        for task in range(size):
            counts[start[task]] += 1
        for time in range(latest):
            counts[time + 1] += counts[time]
        for k in range(size):
            counts[start[tasks[k]]] -= 1
            direction.order[counts[start[tasks[k]]]] = tasks[k]

    def turn(self, done: Direction, following: Direction) -> None:
        """Schedule the other way, starting with the tasks that end last."""
        duration = self.project.duration.data()
        last: i64 = 0
        for task in range(self.project.size):
            last = max(last, done.start[task] + duration[task])
        for task in range(self.project.size):
            following.start[task] = last - done.start[task] - duration[task]
        self.order_by_start(following, done)
        self.generate(following)

    def justify(self, backwards: bool) -> None:
        """Schedule one direction's list, then turn while that helps. The last pass is forward."""
        if backwards:
            self.generate(self.backward)
            self.turn(self.backward, self.forward)
        else:
            self.generate(self.forward)
        for _ in range(4):
            length = self.forward.length
            self.turn(self.forward, self.backward)
            self.turn(self.backward, self.forward)
            if self.forward.length >= length:
                break
