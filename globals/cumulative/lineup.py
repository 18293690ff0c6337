"""What an energy rule reads and writes: the tasks in sorted order, and the new bounds it offers.

A rule computes all its bounds from one snapshot, and never touches the engine. It names the window
behind each bound, and `windows.py` turns that into a reason if conflict analysis asks.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, LIMIT, NONE
    from fzn_solver.globals.cumulative.records import BY_RULE, BY_WINDOW, Job, Offer, Window
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.ranking import sort_again
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, vector

STEPS_PER_TICK = cython.declare(cython.int, 4)
# A stretch has at least so many movable tasks, and enough more to keep the stretches few.
FEWEST_IN_STRETCH = cython.declare(cython.int, 4)
MOST_STRETCHES = cython.declare(cython.int, 16)


def reach(capacity: i64, size: i64) -> i64:
    """While times are within ± this, no sum of energies can overflow."""
    return LIMIT // (size + 4) // max(capacity, 1)


class Lineup:
    """The tasks that surely use the resource. Leaving one out, if beyond `reach`, is sound."""

    def __init__(self, tasks: Tasks, original: Lineup | None = None) -> None:
        self.tasks: Tasks = tasks
        self.size: i32 = 0
        self.capacity: i64 = 0
        self.jobs: vector[Job]  # by ascending est; the rules know a task by its place here
        self.by_lct: vector[i32]  # places, by ascending lct
        self.offers: vector[Offer]  # by place: the best so far
        self.offered: vector[i32]  # the places that have one
        self.movable: vector[i32]  # the places that `screen.py` has not ruled out
        self.failure: Offer  # unless its window is empty, why the tasks do not fit
        self.failure.window = Window(0, 0)
        self.reflected: bool = True  # whether the mirror is up to date
        # By task, or of all tasks. The orders are kept, since they change little between calls.
        self.place: vector[i32]
        self.starts: vector[Keyed]
        self.ends: vector[Keyed]

        self.jobs.resize(tasks.size)
        self.by_lct.resize(tasks.size)
        self.place.resize(tasks.size)
        self.offers.resize(tasks.size, Offer(-ENDLESS, Window(0, 0), Window(0, 0), BY_WINDOW))
        for i in range(tasks.size):
            self.starts.push_back(keyed(0, i))
        self.ends = self.starts
        self.mirror: Lineup = Lineup(tasks.mirror, self) if original is None else original

    def refresh(self) -> None:
        self.read()
        self.select(-ENDLESS, ENDLESS)

    def read(self) -> None:
        tasks = self.tasks
        tasks.refresh()
        task, starts, ends = tasks.task.data(), self.starts.data(), self.ends.data()
        for k in range(tasks.size):
            starts[k].first = task[starts[k].second].est
            ends[k].first = task[ends[k].second].lct
        sort_again(starts, tasks.size)
        sort_again(ends, tasks.size)
        self.capacity = tasks.capacity
        self.spend(6 * tasks.size)

    def next_stretch(self, after: i64) -> Window:
        """The next stretch of time, from `after` on, whose ends no movable task's window crosses.

        The rules lose little if they see one stretch at a time, without the fixed tasks elsewhere.
        Small stretches are joined, as each costs a pass over all tasks. Empty if there is no more.
        """
        task, starts = self.tasks.task.data(), self.starts.data()
        stretch = Window(ENDLESS, -ENDLESS)
        wanted: i32 = FEWEST_IN_STRETCH + self.tasks.size // MOST_STRETCHES
        for k in range(self.tasks.size):
            now = task + starts[k].second
            if now.est >= after and now.lct - now.est > now.p > 0 and now.c > 0:
                if wanted <= 0 and now.est >= stretch.b:
                    break
                stretch = Window(min(stretch.a, now.est), max(stretch.b, now.lct))
                wanted -= 1
        self.spend(self.tasks.size)
        return stretch

    def select(self, a: i64, b: i64) -> None:
        """Line up the tasks that may run in `[a, b)`, as last read."""
        tasks = self.tasks
        task, starts, ends = tasks.task.data(), self.starts.data(), self.ends.data()
        farthest = reach(self.capacity, tasks.size)
        size: i32 = 0
        for k in range(tasks.size):
            i = starts[k].second
            est, lct, p, c = task[i].est, task[i].lct, task[i].p, task[i].c
            self.place[i] = NONE
            near: bool = a < lct <= farthest and -farthest <= est < b
            if near and p > 0 and 0 < c <= self.capacity:
                self.jobs[size] = Job(est, lct, p, c, p * c, i)
                self.place[i] = size
                size += 1
        self.size = 0
        for k in range(tasks.size):
            if self.place[ends[k].second] != NONE:
                self.by_lct[self.size] = self.place[ends[k].second]
                self.size += 1
        self.reflected = False
        self.suspect_all()
        self.spend(4 * tasks.size)

    def suspect_all(self) -> None:
        self.movable.resize(self.size)
        for i in range(self.size):
            self.movable[i] = i

    def load(self) -> f64:
        """The part of the resource that the tasks fill, from the first `est` to the last `lct`."""
        if self.size == 0:
            return 0.0
        energy: f64 = 0.0
        for j in range(self.size):
            energy += self.jobs[j].energy
        length = self.jobs[self.by_lct[self.size - 1]].lct - self.jobs[0].est
        return energy / (self.capacity * length)

    def is_doomed(self) -> bool:
        """Whether what a rule has found is a conflict."""
        doomed: bool = self.failure.window.a < self.failure.window.b
        for i in self.offered:
            doomed = doomed or self.offers[i].bound > self.jobs[i].lct - self.jobs[i].p
        return doomed

    def reflect(self) -> None:
        """Bring the mirror up to date. Its place `k` is for the task at `by_lct[size − 1 − k]`."""
        mirror = self.mirror
        if not self.reflected:
            self.reflected = True
            mirror.size, mirror.capacity = self.size, self.capacity
            for k in range(self.size):
                i = self.by_lct[self.size - 1 - k]
                job = self.jobs[i]
                mirror.jobs[k] = Job(-job.lct, -job.est, job.p, job.c, job.energy, job.task)
                mirror.by_lct[self.size - 1 - i] = k
            mirror.suspect_all()
            self.spend(2 * self.size)

    def spend(self, steps: i64) -> None:
        """A rule's steps are in tight loops, and take less time than the engine's ticks."""
        self.tasks.engine.ticks += (steps + STEPS_PER_TICK - 1) // STEPS_PER_TICK

    def is_last_to_end(self, u: i32) -> bool:
        """Whether the task at `by_lct[u]` is the last of those with its latest end."""
        return (
            u + 1 == self.size or self.jobs[self.by_lct[u + 1]].lct > self.jobs[self.by_lct[u]].lct
        )

    def overloaded(self, a: i64, b: i64) -> bool:
        """Report that the tasks need more of a window than it has. Always False."""
        self.failure = Offer(0, Window(a, b), Window(0, 0), BY_WINDOW)
        return False

    def overloaded_by_rule(self, a: i64, b: i64) -> bool:
        """Likewise, where the window's area alone does not show it."""
        self.failure = Offer(0, Window(a, b), Window(0, 0), BY_RULE)
        return False

    def because_starts(self, j: i32, earliest: i64, latest: i64) -> None:
        """Name a task's shape, and the range of its start, which may have no end."""
        tasks, job = self.tasks, self.jobs[j]
        tasks.because_shape(job.task, job.p, job.c)
        tasks.engine.because(tasks.start[job.task], earliest + tasks.shift(job.p))
        if latest < ENDLESS:
            tasks.engine.because(tasks.start[job.task] ^ 1, -latest - tasks.shift(job.p))

    def offer(self, i: i32, offer: Offer) -> None:
        if offer.bound > max(self.jobs[i].est, self.offers[i].bound):
            if self.offers[i].bound == -ENDLESS:
                self.offered.push_back(i)
            self.offers[i] = offer

    def push_by_rule(self, i: i32, bound: i64, deadline: i64) -> None:
        self.offer(i, Offer(bound, Window(0, deadline), Window(0, 0), BY_RULE))

    def push(self, i: i32, a: i64, b: i64, room: i64) -> None:
        """The others leave `room ≥ 0` in a window, and the task needs more if it starts at est."""
        self.offer(i, Offer(b - room // self.jobs[i].c, Window(a, b), Window(0, 0), BY_WINDOW))


class Rule:
    """An energy rule. One object serves every resource, so it keeps nothing between calls."""

    def run(self, lineup: Lineup) -> bool:
        """Make offers in both directions of time. False on an overload."""
        lineup.reflect()
        return self.sweep(lineup) and self.sweep(lineup.mirror)

    def sweep(self, lineup: Lineup) -> bool:
        """Offer later starts. False on an overload."""
        return True

    def justify(self, lineup: Lineup, i: i32, offer: Offer) -> None:
        """Write the reason of an offer of the kind BY_RULE; for NONE, of the failure."""
