"""Bounds consistency in O(n log n) (Puget 1998; López-Ortiz et al. 2003).

A Hall interval has as many values as there are variables that must lie in it, so all other
variables lie outside. By rising upper bound, each variable takes the least free value that it can.
A block of taken values that reaches up to the current upper bound is a Hall interval.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import COSTLY, SWEEP
    from fzn_solver.globals.backoff import Backoff
    from fzn_solver.globals.ranking import Ranking
    from fzn_solver.native import i32, i64, vector


class HallSweep:
    """Raises lower bounds. A second one, on negated views, lowers the upper bounds."""

    def __init__(self, engine: Engine, views: list[int]) -> None:
        self.engine: Engine = engine
        self.by_low: Ranking = Ranking(len(views))
        self.by_high: Ranking = Ranking(len(views))
        # By variable.
        self.views: vector[i32]
        self.home: vector[i32]  # the slot of its lower bound
        # By slot.
        self.slots: vector[i64]  # its value
        self.owner: vector[i32]
        self.free: vector[i32]  # links towards the next free slot
        self.block: vector[i32]  # of a free slot: where the taken slots just below it begin
        self.escape: vector[i32]  # links towards the next slot that is in no Hall interval
        for view in views:
            self.views.push_back(view)
        self.home.resize(len(views))
        self.owner.resize(2 * len(views))
        self.free.resize(2 * len(views))
        self.block.resize(2 * len(views))
        self.escape.resize(2 * len(views))

    def lay_out_slots(self) -> None:
        """Keep only the values that will be taken, and one more after each run of them."""
        self.slots.clear()
        for entry in self.by_low.entries:
            low = entry.first
            if self.slots.empty() or low > self.slots.back():
                self.slots.push_back(low)
            self.home[entry.second] = self.slots.size() - 1 - (self.slots.back() - low)
            self.slots.push_back(self.slots.back() + 1)
        for slot in range(self.slots.size()):
            self.free[slot] = self.block[slot] = self.escape[slot] = slot

    def run(self) -> bool:
        lb, views = self.engine.lb.data(), self.views.data()
        by_low, by_high = self.by_low.entries.data(), self.by_high.entries.data()
        size = self.views.size()
        for k in range(size):
            by_low[k].first = lb[views[by_low[k].second]]
            by_high[k].first = -lb[views[by_high[k].second] ^ 1]
        self.engine.ticks += self.by_low.restore() + self.by_high.restore() + 8 * size
        self.lay_out_slots()
        free, escape = self.free.data(), self.escape.data()
        for k in range(size):
            i = by_high[k].second
            outside = follow(escape, self.home[i])
            if outside != self.home[i] and not self.push(i, outside):
                return False
            slot = follow(free, self.home[i])
            self.owner[slot] = i
            end = follow(free, slot + 1)
            free[slot] = end
            self.block[end] = self.block[slot]
            if self.slots[end - 1] == by_high[k].first:
                slot = follow(escape, self.block[end])
                while slot < end:
                    escape[slot] = end
                    slot = follow(escape, slot + 1)
        return True

    def push(self, i: i32, end: i32) -> bool:
        """Raise a variable to slot `end`, by the shortest Hall interval that it starts in."""
        engine = self.engine
        first, slot = self.home[i], end
        while slot > first:
            slot -= 1
            first = min(first, self.home[self.owner[slot]])
        low, high = self.slots[first], self.slots[end - 1]
        for slot in range(first, end):
            engine.because(self.views[self.owner[slot]], low)
            engine.because(self.views[self.owner[slot]] ^ 1, -high)
        engine.ticks += 3 * (end - first)
        engine.because(self.views[i], low)
        return engine.deduce(self.views[i], high + 1)


def follow(links: cython.pointer[i32], slot: i32) -> i32:
    """The end of a chain of links, which is halved on the way."""
    while links[slot] != slot:
        links[slot] = links[links[slot]]
        slot = links[slot]
    return slot


class HallIntervals(Propagator):
    def __init__(self, engine: Engine, views: list[int], redundant: bool) -> None:
        Propagator.__init__(self, engine, COSTLY if redundant else SWEEP)
        self.upwards: HallSweep = HallSweep(engine, views)
        self.downwards: HallSweep = HallSweep(engine, [view ^ 1 for view in views])
        self.redundant: bool = redundant  # whether it may skip calls
        self.backoff: Backoff = Backoff(engine)
        for view in views:
            self.subscribe_bounds(view)

    def propagate(self) -> bool:
        if not self.redundant:
            return self.upwards.run() and self.downwards.run()
        if not self.backoff.begin():
            return True
        return self.backoff.end(self.upwards.run() and self.downwards.run())
