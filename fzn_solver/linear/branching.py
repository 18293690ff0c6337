"""Branching on the relaxed solution, by what each column has gained before (pseudo-costs)."""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs, floor

    from fzn_solver.engine.records import NONE
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import OPTIMAL, PseudoCost
    from fzn_solver.linear.tableau import Tableau
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.search.branching import Brancher, Cursor

WHOLE = 1e-4  # a value that is this near to an integer is taken for it
# Each side's gain counts for so much more, so that a side without one does not zero the score.
LEAST_GAIN = 1e-6
PART_OF_MEAN = 0.01
ROUND_UP = 0.3  # from this fraction on, the upper side is tried first
MEMORY = 30  # about so many branchings make up a mean
FOR_FAILURE = 4.0  # a branch that fails counts for at least so many mean gains


class ByRelaxation(Brancher):
    def __init__(self, tableau: Tableau, fallback: Brancher) -> None:
        Brancher.__init__(self, tableau.engine)
        self.tableau: Tableau = tableau
        self.program: Program = tableau.program
        self.fallback: Brancher = fallback  # for when the relaxation has nothing to say
        self.diving: bool = False  # whether to go for a solution, and not for a small tree
        self.costs: vector[PseudoCost]  # by column
        self.costs.resize(tableau.width, PseudoCost(0.0, 0.0, 0, 0))
        self.mean: PseudoCost = PseudoCost(1.0, 1.0, 0, 0)
        self.cursor: Cursor = Cursor(tableau.engine)  # the columns before it are fixed
        # The last decision.
        self.column: i32 = NONE
        self.distance: f64 = 0.0  # that it moved the column, with its sign
        self.objective: f64 = 0.0
        self.backtracks: i64 = 0

    def take_stock(self) -> None:
        """Learn what the last decision gained, for each unit that it moved its column."""
        if self.column == NONE:
            return
        tableau = self.tableau
        upwards: bool = self.distance > 0.0
        gain = max(0.0, tableau.objective() - self.objective) / fabs(self.distance)
        if self.engine.backtracks != self.backtracks:
            gain = FOR_FAILURE * (self.mean.up if upwards else self.mean.down)
        else:
            self.mean = with_gain(self.mean, upwards, gain, MEMORY * MEMORY)
        self.costs[self.column] = with_gain(self.costs[self.column], upwards, gain, MEMORY)
        self.column = NONE

    def score(self, column: i32, fraction: f64) -> f64:
        if self.diving:
            return fraction
        cost = self.costs[column]
        down = cost.down if cost.downs > 0 else self.mean.down
        up = cost.up if cost.ups > 0 else self.mean.up
        least = LEAST_GAIN + PART_OF_MEAN * (self.mean.down + self.mean.up)
        return (down + least) * fraction * (up + least) * (1.0 - fraction)

    def best_column(self) -> i32:
        """The fractional one with the highest score, or NONE."""
        tableau, program = self.tableau, self.program
        best: i32 = NONE
        most: f64 = -1.0
        for column in tableau.simplex.basis:
            if column >= tableau.width or column == tableau.goal_column or program.is_flow(column):
                continue
            value = tableau.values[column]
            fraction = value - floor(value)
            is_fractional: bool = WHOLE < fraction < 1.0 - WHOLE
            if is_fractional and program.lower(column) < value < program.upper(column):
                score = self.score(column, fraction)
                if score > most:
                    best, most = column, score
        self.engine.ticks += tableau.simplex.basis.size()
        return best

    def decide(self) -> bool:
        tableau, program, engine = self.tableau, self.program, self.engine
        self.take_stock()
        if tableau.status != OPTIMAL:
            return self.fallback.decide()
        best = self.best_column()
        if best == NONE:
            return self.follow() or self.fallback.decide()
        value = tableau.values[best]
        below = cython.cast(i64, floor(value))
        upwards: bool = self.diving or value - below > ROUND_UP
        self.column, self.distance = best, below + upwards - value
        self.objective, self.backtracks = tableau.objective(), engine.backtracks
        bound = program.at_least(best, below + 1) if upwards else program.at_most(best, below)
        engine.decide(bound.view, bound.value)
        return True

    def follow(self) -> bool:
        """The relaxed solution is whole: move the next column to its value."""
        tableau, program = self.tableau, self.program
        for column in range(self.cursor.get(), tableau.width):
            low, high = program.lower(column), program.upper(column)
            if low < high and column != tableau.goal_column and not program.is_flow(column):
                self.cursor.set(column)
                value: i64 = cython.cast(i64, floor(tableau.values[column] + 0.5))
                value = max(low, min(high, value))
                bound = (
                    program.at_least(column, value) if value > low else program.at_most(column, low)
                )
                self.engine.decide(bound.view, bound.value)
                return True
        return False


def with_gain(cost: PseudoCost, upwards: bool, gain: f64, memory: i64) -> PseudoCost:
    if upwards:
        cost.ups = min(cost.ups + 1, memory)
        cost.up += (gain - cost.up) / cost.ups
    else:
        cost.downs = min(cost.downs + 1, memory)
        cost.down += (gain - cost.down) / cost.downs
    return cost
