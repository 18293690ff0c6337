"""Complete search, one restart at a time."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.search.annotated import Plan
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree


class Diving(Strategy):
    def __init__(self, tree: Tree, name: str, share: float, plan: Plan, guided: bool) -> None:
        Strategy.__init__(self, tree, name, share)
        self.plan: Plan = plan
        self.guided: bool = guided
        self.restarts: Restarts = Restarts("luby", 100)

    def step(self) -> None:
        self.tree.remaining.guided = self.guided
        self.tree.run(self.plan.current(self.tree), self.restarts.next(), ENDLESS, self.name)
