"""Checks an implied resource: no tasks that can run at one time weigh more than its capacity."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import i32, i64, u8, vector
    from fzn_solver.verifying.domains import Domains
    from fzn_solver.verifying.resource import Resource

LARGEST = 1 << 40  # weight, demand or capacity, so that sums fit in 64 bits
MOST_STATES = 100_000  # of a knapsack


def longest_paths(source: int, lags: dict[int, list[tuple[int, int]]]) -> dict[int, int]:
    """By variable: how far above `source` it must be. Stopping early only loses some of that."""
    distance, queue = {source: 0}, [source]
    for tail in queue:
        for head, lag in lags.get(tail, ()):
            if head not in distance or distance[head] < distance[tail] + lag:
                distance[head] = distance[tail] + lag
                if len(queue) < 100 * len(lags):
                    queue.append(head)
    return distance


class Together:
    """Tasks are (start variable, duration, weight), heaviest first."""

    def __init__(self, tasks: list[tuple[int, int, int]], paths: list[dict[int, int]]) -> None:
        self.tasks: list[tuple[int, int, int]] = tasks
        self.size: i64 = len(tasks)
        self.weight: vector[i64]
        self.apart: vector[u8]  # by pair
        for i, (start, duration, weight) in enumerate(tasks):
            self.weight.push_back(weight)
            for j, (other, length, _) in enumerate(tasks):
                before = paths[i].get(other, 0) >= duration
                is_apart: bool = before or paths[j].get(start, 0) >= length
                self.apart.push_back(is_apart)
        self.free: vector[i64]  # by resource
        self.demand: vector[i64]  # by resource, then task
        self.candidates: vector[i32]  # a stack of lists

    def add_resource(self, resource: Resource) -> None:
        """A sure use counts for one task that has its start, and does not outlast it."""
        domains: Domains = resource.domains
        if not 0 <= domains.high[resource.capacity] <= LARGEST:
            return
        demands = [0] * self.size
        for use in resource.uses:
            fitting = [
                (demands[i] > 0, -duration, i)
                for i, (start, duration, _) in enumerate(self.tasks)
                if start == use.start and duration <= domains.low[use.duration]
            ]
            if fitting and domains.low[use.present] > 0:
                demands[min(fitting)[2]] += max(0, domains.low[use.demand])
        self.free.push_back(domains.high[resource.capacity])
        for demand in demands:
            self.demand.push_back(min(demand, LARGEST + 1))

    def fit_within(self, capacity: i64) -> bool:
        if any([self.knapsack(r) <= capacity for r in range(self.free.size())]):
            return True
        self.candidates.clear()
        for task in range(self.size):
            if self.has_room(task):
                self.candidates.push_back(task)
        return not self.can_exceed(0, self.candidates.size(), capacity)

    def knapsack(self, r: i32) -> i64:
        """The most weight that one resource lets run together."""
        room = self.free[r]
        if room > MOST_STATES:
            return LARGEST + 1
        best: vector[i64] = vector[i64]()  # by load
        best.resize(room + 1, 0)
        for task in range(self.size):
            demand = self.demand[r * self.size + task]
            for load in range(room, demand - 1, -1):
                best[load] = max(best[load], best[load - demand] + self.weight[task])
        return best[room]

    def has_room(self, task: i32) -> bool:
        for r in range(self.free.size()):
            if self.demand[r * self.size + task] > self.free[r]:
                return False
        return True

    def take(self, task: i32, sign: i64) -> None:
        for r in range(self.free.size()):
            self.free[r] -= sign * self.demand[r * self.size + task]

    def can_exceed(self, first: i64, end: i64, limit: i64) -> bool:
        """Whether some of these candidates, each of which fits, can together weigh more."""
        if limit < 0:
            return True
        rest: i64 = 0
        for k in range(first, end):
            rest += self.weight[self.candidates[k]]
        for k in range(first, end):
            if rest <= limit:
                break
            task = self.candidates[k]
            rest -= self.weight[task]
            self.take(task, 1)
            for later in range(k + 1, end):
                other = self.candidates[later]
                if not self.apart[task * self.size + other] and self.has_room(other):
                    self.candidates.push_back(other)
            if self.can_exceed(end, self.candidates.size(), limit - self.weight[task]):
                return True
            self.candidates.resize(end)
            self.take(task, -1)
        return False
