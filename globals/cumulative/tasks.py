"""The view of a resource's tasks that all rules share.

A task with variable duration or demand is seen as the fixed task with the least of each, against
the greatest capacity. `mirror` shows the same tasks with time reversed (`est, lct → −lct, −est`),
so a rule that raises earliest starts also lowers latest ends.
"""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import TRUE
    from fzn_solver.globals.cumulative.records import Task
    from fzn_solver.native import i32, i64, vector


class Tasks:
    def __init__(self, engine: Engine, resource: Resource, original: Tasks | None = None) -> None:
        self.engine: Engine = engine
        self.mirrored: bool = original is not None
        self.size: i32 = len(resource.starts)
        self.capacity_view: i32 = resource.capacity
        self.start: vector[i32]  # negated in the mirror
        self.duration: vector[i32]
        self.demand: vector[i32]
        self.present: vector[i32]
        self.plain: bool = True  # whether only the starts vary
        # As of the last `refresh`.
        self.task: vector[Task]
        self.capacity: i64 = 0

        for i in range(self.size):
            self.start.push_back(resource.starts[i] ^ self.mirrored)
            self.duration.push_back(resource.durations[i])
            self.demand.push_back(resource.demands[i])
            self.present.push_back(resource.present[i])
            self.task.push_back(Task(0, 0, engine.lb[self.duration[i]], engine.lb[self.demand[i]]))
            self.plain &= self.task[i].p == -engine.lb[self.duration[i] ^ 1]
            self.plain &= self.task[i].c == -engine.lb[self.demand[i] ^ 1]
            self.plain &= self.present[i] == TRUE
        self.mirror: Tasks = Tasks(engine, resource, self) if original is None else original

    def subscribe(self, propagator: Propagator) -> None:
        propagator.subscribe(self.capacity_view ^ 1)
        for i in range(self.size):
            propagator.subscribe_bounds(self.start[i])
            propagator.subscribe(self.duration[i])
            propagator.subscribe(self.demand[i])
            propagator.subscribe_literal(self.present[i])

    def refresh(self) -> None:
        self.capacity = -self.engine.lb[self.capacity_view ^ 1]
        self.engine.ticks += self.size
        for i in range(self.size):
            self.read(i)

    def read(self, i: i32) -> None:
        lb = self.engine.lb.data()
        task = self.task.data() + i
        if not self.plain:
            task.p = lb[self.duration[i]]
            task.c = lb[self.demand[i]] if self.engine.truth[self.present[i]] > 0 else 0
        task.est = lb[self.start[i]] - self.shift(task.p)
        task.lct = -lb[self.start[i] ^ 1] - self.shift(task.p) + task.p

    def shift(self, p: i64) -> i64:
        """The start view, less this, is the start: the mirror starts at `−start − p`."""
        return p if self.mirrored else 0

    def because_starts_from(self, i: i32, time: i64) -> None:
        self.engine.because(self.start[i], time + self.shift(self.task[i].p))

    def because_starts_by(self, i: i32, time: i64) -> None:
        self.engine.because(self.start[i] ^ 1, -time - self.shift(self.task[i].p))

    def because_shape(self, i: i32, p: i64, c: i64) -> None:
        """The task is present, lasts at least `p` and needs at least `c`."""
        if not self.plain:
            self.engine.because(self.duration[i], p)
            self.engine.because(self.demand[i], c)
            self.engine.because_literal(self.present[i])

    def because_covering(
        self, first: i64, last: i64, height: i64, skip: i32, position: i32
    ) -> None:
        """Name tasks, other than `skip`, that use at least `height` over all of `first..last`.

        Bounds are those before `position`.
        """
        if self.mirrored:
            self.mirror.because_covering(-last - 1, -first - 1, height, skip, position)
            return
        engine = self.engine
        lb, start = engine.lb.data(), self.start.data()
        engine.ticks += self.size
        used: i64 = 0
        # Tasks are sorted by falling demand, so the first that suffice are the fewest.
        for j in range(self.size):
            if used >= height:
                break
            if -lb[start[j] ^ 1] > first or j == skip:
                continue
            p, c = self.task[j].p, self.task[j].c
            if not self.plain:
                p = engine.lb_before(self.duration[j], position)
                c = engine.lb_before(self.demand[j], position)
                if c == 0 or not engine.was_true(self.present[j], position):
                    continue
            if (
                lb[start[j]] + p > last
                and engine.lb_before(start[j], position) + p > last
                and -engine.lb_before(start[j] ^ 1, position) <= first
            ):
                engine.because(start[j], last + 1 - p)
                engine.because(start[j] ^ 1, -first)
                self.because_shape(j, p, min(c, height - used))
                used += c
