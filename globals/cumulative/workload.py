"""Overload checking for tasks whose work, duration × demand, is a variable of the model.

When a larger crew shortens a task, its least duration times its least demand is far below its work,
and the other rules see next to nothing. Here the work of the tasks inside each window must fit it.
A call costs O(n²).
"""

from __future__ import annotations

import cython

from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.derived import end_of

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import COSTLY, ENDLESS, LIMIT
    from fzn_solver.globals.backoff import Backoff
    from fzn_solver.native import Keyed, floor_div, i32, i64, i128, keyed, sort, vector, wide

MOST_TASKS = 1000


class Workload(Propagator):
    def __init__(self, builder: Builder, resource: Resource, works: list[tuple[int, int]]) -> None:
        Propagator.__init__(self, builder.engine, COSTLY)
        self.capacity: i32 = resource.capacity
        self.backoff: Backoff = Backoff(builder.engine)
        self.by_est: vector[Keyed]  # latest first
        # By task: it ends at `end` + `offset`, and its work is `factor` × `work`.
        self.start: vector[i32]
        self.end: vector[i32]
        self.offset: vector[i64]
        self.work: vector[i32]
        self.factor: vector[i64]
        self.present: vector[i32]
        self.subscribe(self.capacity ^ 1)
        for i, (factor, work) in enumerate(works):
            if factor == 0:
                continue
            end, offset = end_of(builder, resource.starts[i], resource.durations[i])
            self.by_est.push_back(keyed(0, self.start.size()))
            self.start.push_back(resource.starts[i])
            self.end.push_back(end)
            self.offset.push_back(offset)
            self.work.push_back(work)
            self.factor.push_back(factor)
            self.present.push_back(resource.present[i])
            for view in (resource.starts[i], end ^ 1, work):
                self.subscribe(view)
            self.subscribe_literal(resource.present[i])

    def propagate(self) -> bool:
        if self.engine.level <= 1:  # where bounds on the objective are tried
            return self.check()
        return not self.backoff.begin() or self.backoff.end(self.check())

    def work_by(self, i: i32, deadline: i64) -> i128:
        """The work that a task surely does before a time, capped so that sums fit 128 bits."""
        lb = self.engine.lb.data()
        if (
            self.offset[i] - lb[self.end[i] ^ 1] > deadline
            or self.engine.truth[self.present[i]] <= 0
        ):
            return 0
        return min(wide(self.factor[i]) * max(lb[self.work[i]], 0), wide(LIMIT) << 50)

    def check(self) -> bool:
        lb, by_est, size = self.engine.lb.data(), self.by_est.data(), self.by_est.size()
        for k in range(size):
            by_est[k].first = -lb[self.start[by_est[k].second]]
        sort(self.by_est.begin(), self.by_est.end())
        self.engine.ticks += size * (size + 8)
        capacity = wide(-lb[self.capacity ^ 1])
        for j in range(size):
            deadline = self.offset[j] - lb[self.end[j] ^ 1]
            total: i128 = 0
            for k in range(size):
                total += self.work_by(by_est[k].second, deadline)
                if total > 0 and total > capacity * (deadline + by_est[k].first):
                    return self.overload(k + 1, deadline, total)
        return True

    def overload(self, count: i32, deadline: i64, total: i128) -> bool:
        """Fail on the latest `count` tasks, with the latest deadline that they still overload."""
        engine = self.engine
        release = -self.by_est[count - 1].first
        capacity = -engine.lb[self.capacity ^ 1]
        latest = deadline
        if capacity > 0:
            latest = min(release + floor_div(total - 1, capacity), wide(ENDLESS))
        engine.because(self.capacity ^ 1, -capacity)
        for k in range(count):
            i = self.by_est[k].second
            if self.work_by(i, deadline) > 0:
                engine.because(self.start[i], release)
                engine.because(self.end[i] ^ 1, self.offset[i] - latest)
                engine.because(self.work[i], engine.lb[self.work[i]])
                engine.because_literal(self.present[i])
        return engine.fail()


def post_workloads(builder: Builder) -> None:
    """Once all constraints are posted, for each resource on which some task's work is known."""
    products = builder.shared("products")
    for resource in builder.resources:
        if not isinstance(resource, Resource) or len(resource.starts) > MOST_TASKS:
            continue
        works, known = [], False  # by task: a factor, and the view that it multiplies
        for duration, demand in zip(resource.durations, resource.demands, strict=True):
            product = products.get((duration, demand), products.get((demand, duration)))
            if product is not None:
                works.append((1, product))
                known = True
            elif builder.is_fixed(duration):
                works.append((builder.lower(duration), demand))
            else:
                works.append((builder.lower(demand) if builder.is_bounded(demand) else 0, duration))
        if known:
            Workload(builder, resource, works)
