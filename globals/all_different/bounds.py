"""Bounds consistency in O(n log n) (Puget 1998; López-Ortiz et al. 2003).

A Hall interval has as many values as there are variables that must lie in it, so all other
variables lie outside. By rising upper bound, each variable takes the least free value that it can.
A block of taken values that reaches up to the current upper bound is a Hall interval.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import COSTLY, NONE, SWEEP
    from fzn_solver.globals.backoff import Backoff
    from fzn_solver.globals.ranking import Ranking
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector

# A longer Hall interval is explained only on demand, as each push would store all its variables.
MOST_NAMED = 64


class HallSweep:
    """Raises lower bounds. A second one, on negated views, lowers the upper bounds."""

    def __init__(self, engine: Engine, views: list[int], cause: i32, side: i32) -> None:
        self.engine: Engine = engine
        self.cause: i32 = cause
        self.side: i32 = side  # 1 for the second
        self.most_named: i32 = MOST_NAMED
        self.members: vector[Keyed]  # of the interval being explained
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
            self.views.push_back(view ^ side)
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

    def run(self, only: i32) -> bool:
        """Push every variable; or, given one, only that and any that would fail."""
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
            wanted: bool = only == NONE or only == i or self.slots[outside] > by_high[k].first
            if outside != self.home[i] and wanted and not self.push(i, outside):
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
        while slot > first and end - first <= self.most_named:
            slot -= 1
            first = min(first, self.home[self.owner[slot]])
        low, high = self.slots[first], self.slots[end - 1]
        if end - first > self.most_named:
            hint: i32 = engine.notes.size()
            engine.notes.push_back(2 * i + self.side)
            engine.notes.push_back(high)
            return engine.assign(self.views[i], high + 1, self.cause, hint)
        for slot in range(first, end):
            engine.because(self.views[self.owner[slot]], low)
            engine.because(self.views[self.owner[slot]] ^ 1, -high)
        engine.ticks += 3 * (end - first)
        engine.because(self.views[i], low)
        return engine.deduce(self.views[i], high + 1)

    def explain(self, i: i32, high: i64, position: i32) -> None:
        """Find that interval again: it ends at `high`, and grows downwards until it is full."""
        engine, views = self.engine, self.views.data()
        self.members.clear()
        for other in range(self.views.size()):
            if other != i and -engine.lb_before(views[other] ^ 1, position) <= high:
                self.members.push_back(keyed(-engine.lb_before(views[other], position), other))
        sort(self.members.begin(), self.members.end())
        engine.ticks += 2 * self.views.size() + 10 * self.members.size()
        low = engine.lb_before(views[i], position)
        count: i64 = 0
        while count <= high - low:
            low = min(low, -self.members[count].first)
            count += 1
        for k in range(count):
            engine.because(views[self.members[k].second], low)
            engine.because(views[self.members[k].second] ^ 1, -high)
        engine.because(views[i], low)


def follow(links: cython.pointer[i32], slot: i32) -> i32:
    """The end of a chain of links, which is halved on the way."""
    while links[slot] != slot:
        links[slot] = links[links[slot]]
        slot = links[slot]
    return slot


class HallIntervals(Propagator):
    def __init__(
        self, engine: Engine, views: list[int], redundant: bool, only_first: bool = False
    ) -> None:
        Propagator.__init__(self, engine, COSTLY if redundant else SWEEP)
        self.upwards: HallSweep = HallSweep(engine, views, self.index, 0)
        self.downwards: HallSweep = HallSweep(engine, views, self.index, 1)
        self.redundant: bool = redundant  # whether it may skip calls
        self.only_first: bool = only_first  # below the root, push only the first unfixed variable
        self.backoff: Backoff = Backoff(engine)
        for view in views:
            self.subscribe_bounds(view)

    def propagate(self) -> bool:
        if not self.redundant:
            return self.upwards.run(NONE) and self.downwards.run(NONE)
        if not self.backoff.begin():
            return True
        only: i32 = NONE
        if self.only_first and self.engine.level > self.engine.floor:
            only = self.first_unfixed()
        return self.backoff.end(self.upwards.run(only) and self.downwards.run(only))

    def first_unfixed(self) -> i32:
        lb, views = self.engine.lb.data(), self.upwards.views.data()
        for i in range(self.upwards.views.size()):
            if lb[views[i]] != -lb[views[i] ^ 1]:
                return i
        return NONE

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        note = self.engine.notes.data() + hint
        pushed, side, high = note[0] >> 1, note[0] & 1, note[1]
        sweep = self.downwards if side else self.upwards
        sweep.explain(pushed, high, position)
