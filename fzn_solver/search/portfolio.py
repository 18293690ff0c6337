"""Free search: strategies take turns in one thread, on one engine.

Work is counted in the engine's ticks rather than in seconds, so a seed reproduces a run.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, ZERO, Bound
    from fzn_solver.native import f64, i64
    from fzn_solver.search.tree import Tree

LUCK_TICKS = cython.declare(f64, 1e6)  # the work that every strategy counts as lucky
TURN_TICKS = cython.declare(i64, 100)  # the least that a turn is charged
AFTER_MISS = cython.declare(i64, 8)  # a miss divides the stride by this
# The depths of conflicts at which a proof is likely, and at which there is no hope of one.
SHALLOW = cython.declare(f64, 12.0)
DEEP = cython.declare(f64, 36.0)


class Strategy:
    """A subclass overrides `step`, and `ready` and `weight` if its claim on time varies."""

    def __init__(self, tree: Tree, name: str, share: float) -> None:
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        self.name: str = name
        self.share: f64 = share
        self.ticks: i64 = 0
        self.lucky_ticks: i64 = 0  # `ticks` at its last success
        self.charged: f64 = 0.0  # ticks, each divided by the weight at its time
        self.stride: i64 = 1  # by how much it asks the next solution to be better
        self.depth: f64 = SHALLOW  # of its recent conflicts, in decisions

    def ready(self) -> bool:
        return True

    def weight(self) -> f64:
        """Its claim on time just now, relative to the others'."""
        return self.share

    def luck(self) -> f64:
        """1 just after a success, and falling towards 0 as work goes by without another."""
        part: f64 = (self.lucky_ticks + LUCK_TICKS) / (self.ticks + LUCK_TICKS)
        return part * part

    def nearness(self) -> f64:
        """From 1, where its conflicts come after so few decisions that a proof is near, to 0."""
        return max(0.0, min(1.0, (DEEP - self.depth) / (DEEP - SHALLOW)))

    def step(self) -> None:
        """Work for a short while, from the root back to the root."""

    def aim(self) -> Bound:
        """The bound on the objective to try for."""
        incumbent = self.tree.incumbent
        if incumbent.best == ENDLESS:
            return Bound(0, ZERO)
        gap = incumbent.best - self.engine.lb[incumbent.objective]
        self.stride = max(1, min(self.stride, gap >> 1))
        return Bound(self.stride - incumbent.best, incumbent.objective ^ 1)

    def adjust_stride(self, before: i64, best: i64) -> None:
        """Small steps in a row make the next one twice as long; a miss makes it short again."""
        self.stride = 2 * (before - best) if best < before < ENDLESS else self.stride // AFTER_MISS


def take_turns(tree: Tree, strategies: list[Strategy], until: i64 = ENDLESS) -> None:
    """Always run the strategy that is furthest behind its share. One must always be ready."""
    tree.return_to_root("propagation")
    while not tree.finished() and tree.engine.ticks < until:
        chosen: Strategy = strategies[0]
        found: bool = False
        strategy: Strategy
        for strategy in strategies:
            if strategy.ready() and (not found or strategy.charged < chosen.charged):
                chosen, found = strategy, True
        for strategy in strategies:  # waiting earns no credit
            strategy.charged = max(strategy.charged, chosen.charged)
        ticks, solutions = tree.engine.ticks, tree.solutions
        chosen.step()
        spent = tree.engine.ticks - ticks + TURN_TICKS
        chosen.ticks += spent
        if tree.solutions > solutions:
            chosen.lucky_ticks = chosen.ticks
        chosen.charged += spent / chosen.weight()


def join(strategies: list[Strategy], newcomers: list[Strategy]) -> None:
    """Add strategies to a portfolio that has been running, with no credit for the time before."""
    least = min([strategy.charged for strategy in strategies])
    for newcomer in newcomers:
        newcomer.charged = least
    strategies += newcomers
