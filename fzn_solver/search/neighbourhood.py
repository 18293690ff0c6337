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
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.records import EXHAUSTED, PAUSED, SOLVED
    from fzn_solver.search.tree import Tree


class Neighbourhood(Strategy):
    def __init__(self, tree: Tree, name: str, share: float, kinds: int) -> None:
        Strategy.__init__(self, tree, name, share)
        self.incumbent: Incumbent = tree.incumbent
        self.chance: Chance = tree.chance
        self.brancher: ByActivity = ByActivity(self.engine, self.incumbent)
        self.freedom: vector[f64]  # by kind: the share of the solution to set free
        self.freedom.resize(kinds, 0.2)
        self.scores: vector[f64]
        self.tries: i64 = 0  # since the last success

    def ready(self) -> bool:
        return not self.incumbent.values.empty()

    def weight(self) -> f64:
        return self.share * max(0.1, self.luck())

    def step(self) -> None:
        engine = self.engine
        # The complete search should find its activities as it left them.
        self.scores = engine.activity.score
        increment = engine.activity.increment
        until = engine.ticks + 300_000 + 8 * self.scores.size()
        self.tree.remaining.guided = True
        while engine.ticks < until and not self.tree.finished():
            kind: i32 = self.chance.below(self.freedom.size())
            self.tries += 1
            engine.open_scope()
            outcome: i32 = EXHAUSTED
            aim, before = self.aim(), self.incumbent.best
            if engine.impose(aim.view, aim.value) and self.confine(kind, self.freedom[kind]):
                conflicts = min(60 + self.tries // 2, 1000)
                outcome = self.tree.run(self.brancher, conflicts, self.name)
            else:
                self.tree.return_to_root(self.name)
            self.adjust_stride(before)
            if outcome == SOLVED:
                self.tries = 0
            elif outcome == PAUSED:
                self.freedom[kind] = max(0.002, self.freedom[kind] / 1.12)
            else:
                self.freedom[kind] = min(0.95, self.freedom[kind] * 1.08)
        self.scores.resize(engine.activity.score.size(), 0.0)
        engine.activity.score.swap(self.scores)
        engine.activity.increment = increment
        engine.activity.rebuild()
        engine.ticks += self.scores.size()

    def confine(self, kind: i32, freedom: f64) -> bool:
        """Impose the neighbourhood on the open scope. False if it is plainly empty."""
        return True

    def keep(self, view: i32) -> bool:
        value = self.incumbent.value_of(view)
        return self.engine.impose(view, value) and self.engine.impose(view ^ 1, -value)
