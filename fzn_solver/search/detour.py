"""What to do when search crawls: each conflict moves a wide bound by next to nothing.

Such conflicts have one cause, met again at every time. It lies in choices that are still open, such
as the order of two tasks. So for a while search decides those first, and learns clauses that name
no time. If that does not help, the constraints add such choices: see `Engine.remedies`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE, Bound
    from fzn_solver.native import Keyed, f64, i32, i64, keyed, sort, vector
    from fzn_solver.search.records import WIDE, is_sliver

MOST_CRAWLS = cython.declare(i64, 16)  # more than the other conflicts, before a detour
VARIABLES_PER_CRAWL = cython.declare(i64, 1000)  # and so many more, to pay for the ranking
LENGTH = cython.declare(i64, 64)  # of a detour, in conflicts
MOST_CHOICES = cython.declare(i64, 2048)  # variables that it decides
BEFORE_REMEDIES = cython.declare(i64, 8)  # detours
PRECISION = cython.declare(f64, 1e15)  # of a score, as an integer key


class Detour:
    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.ranking: vector[Keyed]  # the narrow variables, most active first
        self.fixed: i64 = 0  # how many of them are known to be fixed
        self.backtracks: i64 = NONE  # the engine's, when that was counted
        self.crawls: i64 = 0
        self.conflicts_left: i64 = 0
        self.level: i32 = NONE  # from which its first decision that still stands was made
        self.count: i64 = 0

    def note_conflict(self) -> None:
        """To be called when a learnt clause has just asserted its bound."""
        engine = self.engine
        if engine.level <= self.level:
            self.level = NONE
        self.conflicts_left = max(self.conflicts_left - 1, 0)
        event = engine.trail.back()
        width = -engine.root[event.view ^ 1] - engine.root[event.view]
        if engine.eager:
            self.begin()
        elif not is_sliver(event.value - event.old, width):
            self.crawls = max(self.crawls - 1, 0)
        elif self.crawls < MOST_CRAWLS + engine.ladders.size() // VARIABLES_PER_CRAWL:
            self.crawls += 1
        else:
            self.begin()

    def begin(self) -> None:
        engine = self.engine
        self.crawls, self.conflicts_left = 0, LENGTH
        self.count += 1
        self.ranking.clear()
        for variable in range(engine.ladders.size()):
            view: i32 = 2 * variable
            if 0 < -engine.root[view ^ 1] - engine.root[view] <= WIDE:
                score: f64 = 0.0
                if engine.only[view] != NONE:
                    score = engine.activity.score[engine.only[view] >> 1]
                for rung in engine.ladders[variable]:
                    score = max(score, engine.activity.score[rung.at_least >> 1])
                key = cython.cast(i64, score / engine.activity.increment * PRECISION)
                self.ranking.push_back(keyed(-key, view))
        sort(self.ranking.begin(), self.ranking.end())
        self.ranking.resize(min(self.ranking.size(), MOST_CHOICES))
        self.backtracks = NONE
        engine.ticks += 4 * engine.ladders.size() + engine.pinned.size()

    def decide(self) -> bool:
        engine = self.engine
        if self.conflicts_left == 0:
            return False
        if self.backtracks != engine.backtracks:
            self.backtracks, self.fixed = engine.backtracks, 0
        while self.fixed < self.ranking.size():
            view = self.ranking[self.fixed].second
            low, high = engine.lb[view], -engine.lb[view ^ 1]
            engine.ticks += 1
            if low == high:
                self.fixed += 1
                continue
            if self.level == NONE:
                self.level = engine.level
            bound = Bound(-((low + high) >> 1), view ^ 1)
            if engine.only[view] != NONE:
                bound = engine.meaning[engine.activity.phase[engine.only[view] >> 1]]
            engine.decide(bound.view, bound.value)
            return True
        return False

    def leave(self) -> bool:
        """End the detour, and take its decisions back. False if there were none."""
        level = self.level
        self.level, self.conflicts_left = NONE, 0
        if level == NONE or level >= self.engine.level:
            return False
        self.engine.backtrack(level)
        return True

    def wants_remedies(self) -> bool:
        return self.count >= (1 if self.engine.eager else BEFORE_REMEDIES)

    def post_remedies(self) -> None:
        """At the root. The new choices start out active, or no detour would make them."""
        engine = self.engine
        known: i32 = engine.lb.size()
        while engine.remedies:
            engine.remedies.pop()()
        for view in range(known, engine.lb.size(), 2):
            if engine.only[view] != NONE:
                engine.activity.bump(engine.only[view] >> 1)
