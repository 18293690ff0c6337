"""What is certain in the picture, at the root as it now stands."""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.engine.trust import is_trusted
    from fzn_solver.native import i32, i64, u8, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import FARTHEST, Arc


def is_in_force(builder: Builder, resource: Resource) -> bool:
    """Whether the resource's capacity is known to hold."""
    if resource.until is None:
        return True
    starts = resource.starts
    return all([builder.is_bounded(s) and builder.upper(s) <= resource.until for s in starts])


class Project:
    """A relaxation: the picture's tasks, with the least that they need where they are present."""

    def __init__(self, builder: Builder, picture: Picture) -> None:
        self.size: i32 = picture.size
        self.resources: i32 = 0
        self.finish: i32 = picture.finish
        self.measured: bool = picture.finish != NONE  # whether each task that can move has a tail
        # By task.
        self.start: vector[i32] = picture.start
        self.fixed: vector[u8] = picture.fixed
        self.tail: vector[i64] = picture.tail
        self.duration: vector[i64]
        self.duration.resize(self.size, 0)
        self.release: vector[i64]
        self.successors: vector[vector[Arc]]  # without maximal lags
        self.successors.resize(self.size)
        self.order: vector[i32] = picture.order
        # By resource.
        self.capacity: vector[i64]
        # By task, then resource.
        self.demand: vector[i64]

        uses, trusted = [], is_trusted(builder.engine)
        for r, resource in enumerate(picture.resources):
            bounded = builder.is_bounded(resource.capacity) and picture.capacity[r] < FARTHEST
            bounded = bounded and (builder.certificate is None or r < picture.stated)
            if bounded and is_in_force(builder, resource) and (trusted or r < picture.first_clique):
                uses += self.sure_uses(builder, resource, picture.members[r])
                self.capacity.push_back(builder.upper(resource.capacity))
                self.resources += 1
        self.demand.resize(self.size * self.resources, 0)
        task: i32
        for task, r, duration, demand in uses:
            if duration == self.duration[task]:  # a task has one duration here: its longest
                self.demand[task * self.resources + r] += demand
        for task in range(self.size):
            self.add_task(builder, picture, task)

    def sure_uses(
        self, builder: Builder, resource: Resource, members: vector[i32]
    ) -> list[tuple[int, int, int, int]]:
        engine, uses = builder.engine, []
        for k in range(members.size()):
            task, present = members[k], engine.meaning[resource.present[k]]
            duration: i32 = resource.durations[k]
            demand: i32 = resource.demands[k]
            if task == NONE or engine.lb[present.view] < present.value:
                continue
            if 0 < engine.lb[duration] <= FARTHEST and 0 < engine.lb[demand] <= FARTHEST:
                engine.rely_on_root(present.view, present.value)
                engine.rely_on_root(duration, engine.lb[duration])
                engine.rely_on_root(demand, engine.lb[demand])
                self.duration[task] = max(self.duration[task], engine.lb[duration])
                uses.append((task, self.resources, engine.lb[duration], engine.lb[demand]))
        return uses

    def add_task(self, builder: Builder, picture: Picture, task: i32) -> None:
        release = min(builder.lower(self.start[task]), FARTHEST)
        builder.engine.rely_on_root(self.start[task], release)
        self.release.push_back(release)
        for arc in picture.least[task]:
            if picture.rank[arc.task] > picture.rank[task]:
                self.successors[task].push_back(arc)
        if self.duration[task] > 0 and self.tail[task] == -ENDLESS and not self.fixed[task]:
            self.measured = False

    def is_possible(self) -> bool:
        """False if a task needs more than a capacity, as search will soon see for itself."""
        for task in range(self.size):
            for r in range(self.resources):
                if self.demand[task * self.resources + r] > self.capacity[r]:
                    return False
        return True

    def arcs(self) -> list[tuple[int, int, int]]:
        """(earlier task, later task, lag), for tests."""
        return [(t, arc.task, arc.lag) for t in range(self.size) for arc in self.successors[t]]
