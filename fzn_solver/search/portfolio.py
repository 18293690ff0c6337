"""Free search: strategies take turns in one thread, on one engine.

Work is counted in the engine's ticks rather than in seconds, so a seed reproduces a run.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.native import f64, i64
    from fzn_solver.search.tree import Tree


class Strategy:
    def __init__(self, tree: Tree, name: str, share: float) -> None:
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        self.name: str = name
        self.share: f64 = share
        self.ticks: i64 = 0
        self.successes: i64 = 0
        self.charged: f64 = 0.0  # ticks, each divided by the weight at its time

    def ready(self) -> bool:
        return True

    def weight(self) -> f64:
        """Its claim on time just now, relative to the others'."""
        return self.share

    def step(self) -> None:
        """Work for a short while, from the root back to the root."""


def take_turns(tree: Tree, strategies: list[Strategy]) -> None:
    """Always run the strategy that is furthest behind its share. One must always be ready."""
    tree.return_to_root("propagation")
    while not tree.finished():
        chosen: Strategy = strategies[0]
        found: bool = False
        strategy: Strategy
        for strategy in strategies:
            if strategy.ready() and (not found or strategy.charged < chosen.charged):
                chosen, found = strategy, True
        for strategy in strategies:  # waiting earns no credit
            strategy.charged = max(strategy.charged, chosen.charged)
        ticks, solutions = tree.engine.ticks, tree.incumbent.solutions
        chosen.step()
        spent = tree.engine.ticks - ticks + 100
        chosen.ticks += spent
        chosen.successes += tree.incumbent.solutions - solutions
        chosen.charged += spent / chosen.weight()
