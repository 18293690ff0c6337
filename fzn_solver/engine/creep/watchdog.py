"""Notices creeping bounds, and has the laps skipped.

The engine calls it when one propagation has grown long. If a wide bound has risen again and again
in the later half of that, the *window*, two methods are tried on the events' linear forms:

- `Summation` adds them up around the cycle. The sum is exact, and worth keeping as a cut.
- `Extrapolation` repeats the window. It also sees through a choice, as in a minimum.

If neither helps, the cycle may pass through a redundant rule that has no linear form. Those rules
then rest until the next propagation.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.creep.cuts import Cuts
    from fzn_solver.engine.creep.extrapolation import Extrapolation
    from fzn_solver.engine.creep.summation import Summation
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, NONE
    from fzn_solver.native import i32, i64

SAMPLE = cython.declare(i32, 8)  # the latest events, whose views are looked at
LAPS = cython.declare(i32, 6)  # rises in the window that make a view suspect
AHEAD = cython.declare(i64, 16)  # if it has room for so many times as many more
LAPS_TO_REST = cython.declare(i32, 24)  # rises, before the redundant rules rest


class Watchdog(Propagator):
    def __init__(self, engine: Engine) -> None:
        Propagator.__init__(self, engine, CHEAP)
        engine.watchdog = self.index
        self.cuts: Cuts = Cuts(engine)
        self.summation: Summation = Summation(self.cuts)
        self.extrapolation: Extrapolation = Extrapolation(engine)
        self.sums: i64 = 0  # how often each method has helped
        self.extrapolations: i64 = 0

    def propagate(self) -> bool:
        engine = self.engine
        size = engine.trail.size()
        start: i32 = engine.began if engine.eager else (engine.began + size) >> 1
        position = self.suspect(start, 2 if engine.eager else LAPS)
        if position == NONE:
            return True
        consistent: bool = True
        summing: bool = not engine.eager or engine.ticks % 3 != 0  # tests need both methods
        if summing and self.summation.find(start, position):
            self.sums += 1
            consistent = self.cuts.adopt()
        elif self.extrapolation.find(start, position):
            self.extrapolations += 1
            consistent = self.extrapolation.jump()
        elif self.suspect(start, LAPS_TO_REST) != NONE:
            engine.sparing = True
        if engine.trail.size() > size:
            engine.set_alarm()
        return consistent

    def suspect(self, start: i32, laps: i32) -> i32:
        """One of the latest events, whose view is creeping; or NONE."""
        engine, trail = self.engine, self.engine.trail.data()
        size: i32 = engine.trail.size()
        for position in range(size - 1, max(start, size - SAMPLE) - 1, -1):
            at: i32 = position
            rises: i32 = 1
            while rises < laps and trail[at].previous >= start:
                at, rises = trail[at].previous, rises + 1
            room = -engine.lb[trail[at].view ^ 1] - trail[position].value
            if rises == laps and (
                engine.eager or room // AHEAD > trail[position].value - trail[at].old
            ):
                return position
        return NONE
