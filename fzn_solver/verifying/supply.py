"""Shows that some window cannot supply the energy that tasks need in it.

Compulsory parts are set aside. At each time, the supply is the greatest sum of demands that fits in
the room that they leave. This covers the knapsack rule and the elastic rules.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import i64, i128, sort, vector, wide
    from fzn_solver.verifying.records import INFINITE, Task

MOST_SUMS = cython.declare(i64, 100_000)


class Supply:
    def __init__(self) -> None:
        # The caller sets these two.
        self.tasks: vector[Task]
        self.room: i64 = 0
        self.sums: vector[i64]  # rising

    def is_lacking(self) -> bool:
        for early in self.tasks:
            for late in self.tasks:
                if self.shortage(early.est, late.lst + late.p, True) > 0:
                    return True
        return not self.tasks.empty() and self.stays_lacking(0, 0)

    def has_no_place(self, i: i64) -> bool:
        """Whether supply lacks wherever task `i` starts. While neither of its ends reaches another
        task's bound, a shortage is linear in its start: so a stretch's first and last start decide.
        """
        own = self.tasks[i]
        start = own.est
        step: i64 = 1
        while start <= own.lst and step > 0:
            self.tasks[i].est = self.tasks[i].lst = start
            step = min(own.lst + 1, self.next_bound(start, i)) - start
            step = min(step, self.next_bound(start + own.p, i) - start - own.p)
            while step > 0 and not self.stays_lacking(i, step - 1):
                step >>= 1
            start += step
        self.tasks[i] = own
        return start > own.lst

    def stays_lacking(self, i: i64, shift: i64) -> bool:
        """Whether some window is short, and is still so if task `i` comes later by `shift`."""
        tasks, own = self.tasks.data(), self.tasks[i]
        for k in range(2 * self.tasks.size()):
            for j in range(self.tasks.size()):
                is_short: bool = True
                for moved in range(2):
                    tasks[i].est, tasks[i].lst = own.est + moved * shift, own.lst + moved * shift
                    a = tasks[k >> 1].est + (tasks[k >> 1].p if k & 1 else 0)
                    is_short = is_short and self.shortage(a, tasks[j].lst + tasks[j].p, False) > 0
                tasks[i] = own
                if is_short:
                    return True
        return False

    def next_bound(self, time: i64, skip: i64) -> i64:
        """The first later time at which some task may start or end at the earliest or latest."""
        until: i64 = INFINITE
        for k in range(self.tasks.size()):
            task = self.tasks[k]
            for side in range(0 if k == skip else 4):
                bound = (task.lst if side & 1 else task.est) + (task.p if side & 2 else 0)
                until = bound if time < bound < until else until
        return until

    def shortage(self, a: i64, b: i64, inside: bool) -> i128:
        """Positive only if the tasks that count need more in [a, b) than it supplies."""
        shortage: i128 = 0
        for task in self.tasks:
            shortage += wide(task.c) * need(task, a, b, inside)
        time = a
        while time < b and shortage > 0:
            room, until = self.room, min(b, self.next_bound(time, -1))
            for task in self.tasks:
                room -= task.c if task.lst <= time < task.est + task.p else 0
            self.sums.assign(1, 0)
            for task in self.tasks:
                may_run: bool = task.est <= time < task.lst + task.p
                must_run: bool = task.lst <= time < task.est + task.p
                if may_run and not must_run and need(task, a, b, inside) > 0:
                    self.add_demand(task.c, room)
            shortage -= wide(self.sums.back()) * (until - time)
            time = until
        return shortage

    def add_demand(self, c: i64, room: i64) -> None:
        """If the sums grow too many, the room counts as filled."""
        if self.sums.back() >= room:
            return
        for k in range(self.sums.size()):
            if self.sums[k] + c <= room:
                self.sums.push_back(self.sums[k] + c)
        sort(self.sums.begin(), self.sums.end())
        size: i64 = 1
        for total in self.sums:
            if total > self.sums[size - 1]:
                self.sums[size], size = total, size + 1
        self.sums.resize(size)
        if size > MOST_SUMS:
            self.sums.assign(1, room)


def need(task: Task, a: i64, b: i64, inside: bool) -> i64:
    """For how long it runs in [a, b) outside its compulsory part, or 0 if it does not count: it
    must end by `b`, and with `inside` also start from `a` on.
    """
    if task.lst + task.p > b or (inside and task.est < a):
        return 0
    return max(0, min(task.est + task.p, task.lst) - max(task.est, a))
