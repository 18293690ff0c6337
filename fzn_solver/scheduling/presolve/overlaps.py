"""Which tasks can run at the same time: in pairs, and as the heaviest set under given weights."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, u8, vector
    from fzn_solver.scheduling.presolve.project import Project


class Overlaps:
    """Takes memory quadratic in the number of tasks."""

    def __init__(self, project: Project) -> None:
        self.project: Project = project
        self.size: i32 = project.size
        size, resources = project.size, project.resources
        # By pair of tasks.
        self.lag: vector[i64]  # the longest path from one start to the other, or -ENDLESS
        self.apart: vector[u8]  # whether they can never overlap
        self.lag.resize(size * size, -ENDLESS)
        self.apart.resize(size * size, False)
        lag, demand = self.lag.data(), project.demand.data()
        for k in range(project.order.size() - 1, -1, -1):
            task = project.order[k]
            lag[task * size + task] = 0
            for arc in project.successors[task]:
                for other in range(size):
                    if lag[arc.task * size + other] > -ENDLESS:
                        length = arc.lag + lag[arc.task * size + other]
                        lag[task * size + other] = max(lag[task * size + other], length)
        for task in range(size):
            for other in range(task):
                apart: bool = self.is_ordered(task, other) or self.is_ordered(other, task)
                for r in range(resources):
                    both = demand[task * resources + r] + demand[other * resources + r]
                    apart = apart or both > project.capacity[r]
                self.apart[task * size + other] = self.apart[other * size + task] = apart

        # The state of `heaviest`.
        self.weight: vector[i64]
        self.free: vector[i64]  # by resource
        self.candidates: vector[i32]  # a stack of lists, one for each depth
        self.chosen: vector[i32]
        self.found: vector[vector[i32]]  # each set that was the heaviest so far
        self.best: i64 = 0
        self.budget: i64 = 0
        self.ticks: i64 = 0

    def is_ordered(self, first: i32, second: i32) -> bool:
        return self.lag[first * self.size + second] >= self.project.duration[first]

    def heaviest(self, weight: vector[i64], member: i32, above: i64, budget: i64) -> i64:
        """The most that tasks running together can weigh, but at least `above`.

        `member`, unless NONE, is one of them. Returns NONE if `budget` ticks do not settle it.
        """
        self.weight, self.free = weight, self.project.capacity
        self.best, self.budget = above, self.ticks + budget
        self.found.clear()
        self.chosen.clear()
        self.candidates.clear()
        if member != NONE:
            self.take(member, 1)
        order: vector[Keyed] = vector[Keyed]()
        for task in range(self.size):
            if weight[task] > 0 and (member == NONE or self.can_join(member, task)):
                order.push_back(keyed(-weight[task], task))
        sort(order.begin(), order.end())
        for entry in order:
            self.candidates.push_back(entry.second)
        self.extend(0, order.size(), 0 if member == NONE else weight[member])
        return NONE if self.ticks > self.budget or stop_requested else self.best

    def take(self, task: i32, sign: i64) -> None:
        for r in range(self.project.resources):
            self.free[r] -= sign * self.project.demand[task * self.project.resources + r]

    def can_join(self, task: i32, other: i32) -> bool:
        """Whether `other` fits, now that `task` was taken."""
        if other == task or self.apart[task * self.size + other]:
            return False
        demand = self.project.demand.data() + other * self.project.resources
        short: i64 = 0
        for r in range(self.project.resources):
            short |= self.free[r] - demand[r]
        return short >= 0

    def extend(self, first: i64, end: i64, total: i64) -> None:
        """Branch and bound over `candidates[first:end]`, each of which fits with the chosen."""
        if total > self.best:
            self.best = total
            self.found.push_back(self.chosen)
        rest: i64 = 0
        for k in range(first, end):
            rest += self.weight[self.candidates[k]]
        for k in range(first, end):
            if total + rest <= self.best or self.ticks > self.budget or stop_requested:
                return
            task = self.candidates[k]
            rest -= self.weight[task]
            self.take(task, 1)
            self.chosen.push_back(task)
            for later in range(k + 1, end):
                other = self.candidates[later]
                if self.can_join(task, other):
                    self.candidates.push_back(other)
            self.ticks += 4 + (end - k) * (1 + self.project.resources // 4)
            self.extend(end, self.candidates.size(), total + self.weight[task])
            self.candidates.resize(end)
            self.chosen.pop_back()
            self.take(task, -1)
