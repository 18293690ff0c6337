"""A project with time running forwards or backwards, as schedule generation reads it."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import Arc

SPARSE = 16  # with more times than this for each task, comparing sorts faster than counting


class Direction:
    """The arcs as they point in this direction, a list of the tasks, and its latest schedule."""

    def __init__(self, picture: Picture, backwards: bool) -> None:
        self.backwards: bool = backwards
        self.first_arc: vector[i32]  # by task, into `arcs`
        self.arcs: vector[Arc]  # from predecessors
        self.onward: vector[vector[Arc]]  # by task, if there are maximal lags: all its arcs
        self.release: vector[i64]
        self.release.resize(picture.size, 0)
        self.order: vector[i32] = picture.order  # the list
        self.start: vector[i64] = self.release
        self.end: vector[i64] = self.release
        self.broken: i64 = 0  # by how much the schedule misses its maximal lags
        self.counts: vector[i32]  # by time, for sorting
        self.sorting: vector[Keyed]

        before: vector[vector[Arc]] = vector[vector[Arc]]()
        before.resize(picture.size)
        self.onward.resize(0 if picture.acyclic else picture.size)
        for task in range(picture.size):
            for arc in picture.successors[task]:
                tail, head = (arc.task, task) if backwards else (task, arc.task)
                if picture.rank[arc.task] > picture.rank[task]:
                    before[head].push_back(Arc(arc.lag, tail))
                if not picture.acyclic:
                    self.onward[tail].push_back(Arc(arc.lag, head))
        for task in range(picture.size):
            self.first_arc.push_back(self.arcs.size())
            for arc in before[task]:
                self.arcs.push_back(arc)
        self.first_arc.push_back(self.arcs.size())

    def sort_list(self, other: Direction) -> i64:
        """By `start`, and ties by the other's list, backwards. Returns the ticks to charge."""
        size, start, tasks = self.start.size(), self.start.data(), other.order.data()
        latest: i64 = 0
        for task in range(size):
            latest = max(latest, start[task])
        if latest > SPARSE * size:
            self.sorting.clear()
            for k in range(size):
                self.sorting.push_back(keyed(start[tasks[k]], -k))
            sort(self.sorting.begin(), self.sorting.end())
            for k in range(size):
                self.order[k] = tasks[-self.sorting[k].second]
            return 10 * size
        self.counts.assign(latest + 1, 0)
        counts = self.counts.data()
        for task in range(size):
            counts[start[task]] += 1
        for time in range(latest):
            counts[time + 1] += counts[time]
        for k in range(size):
            counts[start[tasks[k]]] -= 1
            self.order[counts[start[tasks[k]]]] = tasks[k]
        return 0
