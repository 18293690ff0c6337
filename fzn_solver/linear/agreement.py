"""Neighbourhoods searched with the relaxation. Some keep the 0/1 columns on which the best solution
and the root's relaxed solution agree (RINS; Danna, Rothberg and Le Pape 2005).
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs

    from fzn_solver.engine.records import NONE
    from fzn_solver.linear.strategy import Relaxed
    from fzn_solver.native import f64, i32
    from fzn_solver.search.freeing import PLAIN_KINDS, Freeing

AGREEING_KINDS = 3  # after the plain kinds: all alike, so that they get more of the time
PART = 0.3  # of the plain neighbourhoods' share
AGREEMENT = 0.1  # how near two values must be


class Agreement(Freeing):
    def __init__(self, plain: Freeing, relaxed: Relaxed) -> None:
        Freeing.__init__(self, plain.tree, plain.share, [v for v in plain.views], plain.graph)
        self.name = "relaxed neighbourhood"
        self.relaxed: Relaxed = relaxed
        self.freedom.resize(PLAIN_KINDS + AGREEING_KINDS, self.freedom[0])

    def ready(self) -> bool:
        return Freeing.ready(self) and self.relaxed.is_searching()

    def weight(self) -> f64:
        return Freeing.weight(self) * min(1.0, self.relaxed.weight()) * PART

    def step(self) -> None:
        self.tree.guest = self.relaxed.bounding.index
        Freeing.step(self)
        self.tree.guest = NONE

    def confine(self, kind: i32, freedom: f64) -> bool:
        if kind < PLAIN_KINDS:
            return Freeing.confine(self, kind, freedom)
        engine, tableau = self.engine, self.relaxed.tableau
        for column in range(tableau.width):
            entry = tableau.program.columns[column]
            if (
                entry.is_atom
                or tableau.program.is_flow(column)
                or entry.view >> 1 >= self.incumbent.values.size()
                or column == tableau.goal_column
            ):
                continue
            value = self.incumbent.value_of(entry.view)
            agrees: bool = fabs(value - self.relaxed.at_root[column]) < AGREEMENT
            is_possible: bool = engine.lb[entry.view] <= value <= -engine.lb[entry.view ^ 1]
            is_binary: bool = entry.high == entry.low + 1
            if agrees and is_possible and is_binary and self.chance.fraction() > freedom:
                self.keep(entry.view)
        engine.ticks += 8 * tableau.width
        return True
