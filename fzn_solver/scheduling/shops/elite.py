"""A few good schedules of a shop, and new starting points between them.

A task's priority in a blend is a weighted mean of its two starts, which keeps every order that the
two agree on (after Peng, Lü and Cheng 2015).
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.heuristic import Exchange
    from fzn_solver.scheduling.records import INFINITE
    from fzn_solver.scheduling.shops.jobs import Jobs
    from fzn_solver.scheduling.shops.shop import Shop
    from fzn_solver.search.chance import Chance

MOST_MEMBERS = 40
NEAR = 0.1  # schedules are alike if they differ in this many orders for each task
LEAST_SHARE = 0.35  # of each parent
FINE = 16  # priorities are this much finer than times


class Elite:
    def __init__(self, shop: Shop, capacity: i32, patience: i32) -> None:
        self.shop: Shop = shop
        self.chance: Chance = shop.assignment.chance
        self.capacity: i32 = capacity
        self.patience: i32 = patience  # the runs for each member that may be turned down in a row
        self.stale: i64 = 0
        self.priority: vector[i64]
        self.priority.resize(shop.size)
        self.jobs: Jobs = Jobs(shop)
        # By member.
        self.costs: vector[f64]
        self.starts: vector[vector[i64]]
        self.modes: vector[vector[i32]]

    def is_full(self) -> bool:
        return self.costs.size() == self.capacity

    def renew(self) -> bool:
        """If the members no longer improve, start a larger elite."""
        if self.stale <= self.patience * self.capacity:
            return False
        self.capacity = min(MOST_MEMBERS, self.capacity + 1 + self.capacity // 2)
        self.clear()
        return True

    def clear(self) -> None:
        self.costs.clear()
        self.stale = 0

    def load(self, start: vector[i64], mode: cython.pointer[i32]) -> None:
        self.shop.assignment.take(mode)
        self.shop.load(start.data())

    def load_blend(self) -> None:
        shop, chance = self.shop, self.chance
        one = chance.below(self.capacity)
        other = (one + 1 + chance.below(self.capacity - 1)) % self.capacity
        share = LEAST_SHARE + (1.0 - 2.0 * LEAST_SHARE) * chance.fraction()
        for task in range(shop.size):
            mean = share * self.starts[one][task] + (1.0 - share) * self.starts[other][task]
            self.priority[task] = cython.cast(i64, FINE * mean)
            parent = one if chance.fraction() < share else other
            shop.assignment.mode[task] = self.modes[parent][task]
        shop.assignment.recount()
        shop.load(self.priority.data())

    def load_kicked(self) -> None:
        """Take a member, and move one whole job to another time."""
        shop, chance = self.shop, self.chance
        one, other = chance.below(self.costs.size()), chance.below(self.costs.size())
        member = one if self.costs[one] < self.costs[other] else other
        self.priority = self.starts[member]
        shop.assignment.take(self.modes[member].data())
        self.jobs.shift_one(self.priority.data())
        shop.load(self.priority.data())

    def distance(self, member: i32) -> i64:
        """How many modes and orders of neighbours differ from the shop's."""
        shop, start, mode = self.shop, self.starts[member].data(), self.modes[member].data()
        count: i64 = 0
        for task in range(shop.size):
            before = shop.operations[task].before
            count += mode[task] != shop.assignment.mode[task]
            count += before != shop.size and start[before] > start[task]
        shop.ticks += shop.size
        return count

    def share(self, exchange: Exchange, cost: f64, start: vector[i64], mode: vector[i32]) -> None:
        """Between two runs: admit the last one's best schedule, and trade it for other workers'."""
        self.admit(cost, start, mode)
        exchange.send(cost, start.data(), mode.data())
        while exchange.receive():
            self.admit(exchange.cost, exchange.start, exchange.mode)

    def admit(self, cost: f64, start: vector[i64], mode: vector[i32]) -> None:
        """Add a schedule, in place of a similar member or else of the worst. It is left loaded."""
        self.load(start, mode.data())
        slot: i32 = NONE
        nearest = cython.cast(i64, NEAR * self.shop.size) + 1
        for member in range(self.costs.size()):
            distance = self.distance(member)
            if distance < nearest:
                slot, nearest = member, distance
        if slot == NONE and not self.is_full():
            slot = self.costs.size()
            self.costs.push_back(INFINITE)
            self.starts.resize(slot + 1)
            self.modes.resize(slot + 1)
        elif slot == NONE:
            slot = 0
            for member in range(self.capacity):
                slot = member if self.costs[member] > self.costs[slot] else slot
        self.stale = 0 if cost < self.costs[slot] else self.stale + 1
        if cost <= self.costs[slot]:
            self.costs[slot], self.starts[slot], self.modes[slot] = cost, start, mode
