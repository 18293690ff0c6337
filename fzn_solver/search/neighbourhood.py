"""Large neighbourhood search: keep part of the best solution, and look for a better rest.

Each kind of neighbourhood learns how much to set free: more after one was searched to the end,
less after one ran out of conflicts.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.search.chance import Chance
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.habits import Habits
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.records import EXHAUSTED, PAUSED, SOLVED
    from fzn_solver.search.tree import Tree

# The share of a solution that is set free, and the factors by which it adapts.
FIRST_FREEDOM = cython.declare(f64, 0.2)
LEAST_FREEDOM = cython.declare(f64, 0.002)
MOST_FREEDOM = cython.declare(f64, 0.95)
SHRINKING = cython.declare(f64, 1.12)
GROWTH = cython.declare(f64, 1.08)
LEAST_WEIGHT = cython.declare(f64, 0.1)  # the part of its share that it keeps without luck
# A turn is long enough to pay for saving the activities.
TURN_TICKS = cython.declare(i64, 300_000)
TURN_TICKS_PER_ATOM = cython.declare(i64, 8)
# A neighbourhood gets one more conflict for every few tries since the last success.
LEAST_CONFLICTS = cython.declare(i64, 60)
MOST_CONFLICTS = cython.declare(i64, 1000)
TRIES_PER_CONFLICT = cython.declare(i64, 2)
MEMORY = cython.declare(f64, 0.9)  # what is left of all gains, after one more
PRIOR_GAIN = cython.declare(f64, 0.3)  # what every kind is credited with


class Neighbourhood(Strategy):
    """A subclass numbers its kinds, and overrides `confine`."""

    def __init__(
        self, tree: Tree, name: str, share: float, kinds: int, is_rated: bool = False
    ) -> None:
        Strategy.__init__(self, tree, name, share)
        self.incumbent: Incumbent = tree.incumbent
        self.chance: Chance = tree.chance
        self.brancher: ByActivity = ByActivity(self.engine, self.incumbent)
        self.freedom: vector[f64]  # by kind: the share of the solution to set free
        self.freedom.resize(kinds, FIRST_FREEDOM)
        self.is_rated: bool = is_rated  # or else all kinds are as likely
        self.gains: vector[f64]  # by kind: its recent successes,
        self.costs: vector[f64]  # and its ticks, each divided by those at the time
        self.habits: Habits = Habits(self.engine)
        self.tries: i64 = 0  # since the last success

    def ready(self) -> bool:
        return not self.incumbent.values.empty()

    def weight(self) -> f64:
        return self.share * max(LEAST_WEIGHT, self.luck())

    def step(self) -> None:
        engine = self.engine
        # The complete search should find its activities as it left them.
        self.habits.save_activities()
        until = engine.ticks + TURN_TICKS + TURN_TICKS_PER_ATOM * engine.activity.score.size()
        self.tree.remaining.guided = True
        while engine.ticks < until and not self.tree.finished():
            kind, began = self.choose_kind(), engine.ticks
            self.tries += 1
            engine.open_scope()
            outcome: i32 = EXHAUSTED
            aim, before = self.aim(), self.incumbent.best
            if engine.impose(aim.view, aim.value) and self.confine(kind, self.freedom[kind]):
                conflicts = min(LEAST_CONFLICTS + self.tries // TRIES_PER_CONFLICT, MOST_CONFLICTS)
                outcome = self.tree.run(self.brancher, conflicts, self.name)
            else:
                self.tree.return_to_root(self.name)
            self.adjust_stride(before, self.incumbent.best)
            self.rate(kind, outcome == SOLVED, engine.ticks - began)
            self.adapt(kind, outcome, SHRINKING, GROWTH)
            if outcome == SOLVED:
                self.tries = 0
        self.habits.restore_activities()

    def adapt(self, kind: i32, outcome: i32, shrinking: f64, growth: f64) -> None:
        if outcome == PAUSED:
            self.freedom[kind] = max(LEAST_FREEDOM, self.freedom[kind] / shrinking)
        elif outcome != SOLVED:
            self.freedom[kind] = min(MOST_FREEDOM, self.freedom[kind] * growth)

    def choose_kind(self) -> i32:
        """Kinds get time in proportion to their recent successes."""
        if not self.is_rated:
            return self.chance.below(self.freedom.size())
        self.gains.resize(self.freedom.size(), 0.0)
        self.costs.resize(self.freedom.size(), 0.0)
        best: i32 = 0
        for kind in range(self.costs.size()):
            best = kind if self.costs[kind] < self.costs[best] else best
        return best

    def rate(self, kind: i32, gained: bool, ticks: i64) -> None:
        if not self.is_rated:
            return
        if gained:
            for other in range(self.gains.size()):
                self.gains[other] *= MEMORY
            self.gains[kind] += 1.0
        self.costs[kind] += ticks / (PRIOR_GAIN + self.gains[kind])

    def confine(self, kind: i32, freedom: f64) -> bool:
        """Impose the neighbourhood on the open scope. False if it is plainly empty."""
        return True

    def keep(self, view: i32) -> bool:
        value = self.incumbent.value_of(view)
        return self.engine.impose(view, value) and self.engine.impose(view ^ 1, -value)
