"""No value is taken twice, in linear memory: for constraints too large to tell every variable.

Moving all bounds past each value as it is taken would put n² events on the trail. So a variable's
bounds skip the taken values only when they have moved anyway, or when a neighbour in the array has
been fixed, since search is then likely to turn to it. If search picks a taken value all the same,
one cheap conflict moves the bound, and the skip follows. Only a search that keeps doing so, as
`smallest` does, has all bounds moved.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.constructive import Constructive, modest
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, NONE, Bound
    from fzn_solver.globals.all_different.holders import Holders
    from fzn_solver.globals.all_different.records import Run
    from fzn_solver.globals.by_variable import ByVariable
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector

# With more clashes than this for each value taken, every variable is told of the next value.
MOST_CLASHES = 4


class Taken(ByVariable):
    def __init__(self, engine: Engine, views: list[int]) -> None:
        ByVariable.__init__(self, engine, views, CHEAP)
        self.holders: Holders = Holders(len(views))
        self.allowance: i64 = MOST_CLASHES
        self.credit: i64 = MOST_CLASHES * len(views) // 2  # the clashes that are still allowed
        self.encoded: vector[i32]  # the variables to which other constraints gave value literals
        # By variable and side: the taken values from its own on. Long runs are crossed in a step.
        self.runs: vector[Run]
        self.runs.resize(2 * len(views), Run(0, 0, NONE))

    def propagate(self) -> bool:
        for k in range(self.views.size()):
            literals: i32 = 0
            for rung in self.engine.ladders[self.views[k] >> 1]:
                literals += rung.equals != NONE
            if literals > 1:  # in a subcircuit, every variable has one
                self.encoded.push_back(k)
        return True

    def visit(self, k: i32) -> bool:
        if not self.is_fixed(k):
            return self.skip(k, 0) and self.skip(k, 1)
        value = self.engine.lb[self.views[k]]
        holder = self.holders.find(value)
        other: bool = holder != NONE and holder != k
        if other and self.is_fixed(holder) and self.engine.lb[self.views[holder]] == value:
            return self.clash(k, holder)
        self.holders.record(k, value)
        self.credit += self.allowance
        if not self.remove_literals(k):
            return False
        if self.credit <= 0:
            return self.prepare_all()
        return self.prepare_neighbour(k, 1) and self.prepare_neighbour(k, -1)

    def clash(self, k: i32, holder: i32) -> bool:
        engine, view = self.engine, self.views[holder]
        self.credit -= 1
        engine.domains.because_fixed(self.views[k])
        engine.domains.because_fixed(view)
        if engine.level > engine.floor + 1:
            start = engine.marks.back().trail
            if engine.lb_before(view, start) == -engine.lb_before(view ^ 1, start):
                # The value was long taken, and the decisions since then are not to blame. Naming
                # the last of them keeps the backjump from undoing them all.
                last = engine.trail[engine.marks[engine.level - 2].trail]
                engine.because(last.view, last.value)
        return engine.fail()

    def remove_literals(self, k: i32) -> bool:
        """Where a taken value has a literal, its memory is already spent."""
        engine, value = self.engine, self.engine.lb[self.views[k]]
        engine.ticks += 2 * self.encoded.size()
        for other in self.encoded:
            equal = engine.domains.find_equals(self.views[other], value)
            if other != k and equal != NONE and engine.truth[equal] >= 0:
                engine.domains.because_fixed(self.views[k])
                if not engine.deduce_literal(equal ^ 1):
                    return False
        return True

    def prepare_all(self) -> bool:
        for k in range(self.views.size()):
            if not self.is_fixed(k) and not (self.skip(k, 0) and self.skip(k, 1)):
                return False
        return True

    def prepare_neighbour(self, k: i32, step: i32) -> bool:
        other = k + step
        while 0 <= other < self.views.size() and self.is_fixed(other):
            other += step
        self.engine.ticks += (other - k) * step
        return not 0 <= other < self.views.size() or (self.skip(other, 0) and self.skip(other, 1))

    def skip(self, k: i32, side: i32) -> bool:
        """Move the lower bound past the values that are taken; for side 1, the upper bound."""
        view = self.views[k] ^ side
        low = self.engine.lb[view]
        value = self.first_free(k, side, low)
        return value == low or self.engine.assign(view, value, self.index, side)

    def first_free(self, k: i32, side: i32, value: i64) -> i64:
        """The least value from this one that no other variable has taken, or the end of k's."""
        engine, lb, views = self.engine, self.engine.lb.data(), self.views.data()
        end = 1 - lb[views[k] ^ side ^ 1]
        first: i32 = NONE
        while value < end:
            engine.ticks += 3
            holder = self.holders.find(-value if side else value)
            if holder == NONE or holder == k:
                break
            if lb[views[holder] ^ side] != value or not self.is_fixed(holder):
                break
            first = holder if first == NONE else first
            run = self.runs[2 * holder + side]
            value = run.end if self.stands(run) else value + 1
        if first != NONE:
            serial = engine.marks.back().serial if engine.level else 0
            self.runs[2 * first + side] = Run(value, serial, engine.level)
        return min(value, end)

    def stands(self, run: Run) -> bool:
        """Whether the level at which a run was seen has not been undone."""
        if not 0 <= run.level <= self.engine.level:
            return False
        return run.level == 0 or self.engine.marks[run.level - 1].serial == run.serial

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """The holders of the skipped values fill a Hall interval."""
        engine = self.engine
        low = engine.lb_before(view, position)
        engine.because(view, low)
        for skipped in range(low, value):
            holder = self.views[self.holders.find(-skipped if hint else skipped)] ^ hint
            engine.because(holder, low)
            engine.because(holder ^ 1, 1 - value)


class EarliestDeadline(Constructive):
    """By rising upper bound, each takes its least free value. On intervals that never fails."""

    def __init__(self, taken: Taken) -> None:
        Propagator.__init__(self, taken.engine, CHEAP)
        self.taken: Taken = taken
        self.order: vector[Keyed]

    def propagate(self) -> bool:
        for k in range(self.taken.views.size()):
            self.order.push_back(keyed(-self.engine.lb[self.taken.views[k] ^ 1], k))
        sort(self.order.begin(), self.order.end())
        return True

    def propose(self, attempt: i32) -> Bound:
        lb, views = self.engine.lb.data(), self.taken.views.data()
        for entry in self.order:
            view = views[entry.second]
            self.engine.ticks += 1
            if lb[view] != -lb[view ^ 1]:
                least = modest(lb[view], -lb[view ^ 1])
                return Bound(self.taken.first_free(entry.second, 0, least), view)
        return Bound(0, NONE)
