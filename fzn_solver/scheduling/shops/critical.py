"""A longest path through a shop's graph, whose length is the makespan."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import i32, vector
    from fzn_solver.scheduling.shops.records import HORIZON, Link
    from fzn_solver.scheduling.shops.shop import Shop
    from fzn_solver.search.chance import Chance


class CriticalPath:
    def __init__(self, shop: Shop) -> None:
        self.shop: Shop = shop
        self.chance: Chance = shop.assignment.chance
        self.last_tasks: vector[i32]  # those with a lag to the makespan
        for task in range(shop.size):
            if shop.operations[task].rest > -HORIZON:
                self.last_tasks.push_back(task)
        self.links: vector[Link]  # the result of `trace`, last first

    def makespan(self) -> i32:
        operations, end = self.shop.operations.data(), self.shop.end.data()
        longest: i32 = -HORIZON
        for task in self.last_tasks:
            longest = max(longest, end[task] + operations[task].rest)
        return longest

    def trace(self, makespan: i32) -> None:
        """Follow one of the critical paths backwards, breaking ties at random."""
        shop = self.shop
        operations, end = shop.operations.data(), shop.end.data()
        task: i32 = shop.size
        count: i32 = 0
        for last in self.last_tasks:
            if end[last] + operations[last].rest == makespan:
                count += 1
                if count == 1 or self.chance.below(count) == 0:
                    task = last
        self.links.clear()
        while task != shop.size:
            own = operations + task
            head = max(own.release, end[own.job_before] + own.lag_before)
            tail = max(own.rest, own.lag_after + shop.tail[own.job_after])
            if own.irregular:
                head, tail = shop.job_head(task), shop.job_tail(task)
            self.links.push_back(Link(task, own.duration, head, tail, own.setup_before))
            free = end[own.before] + own.setup_before
            if own.before != shop.size and (free > head or (free == head and self.chance.below(2))):
                task = own.before
            else:
                task = shop.job_cause(task, head) if own.irregular else own.job_before
                task = shop.size if head == own.release else task
        shop.ticks += 6 * self.links.size() + self.last_tasks.size()
