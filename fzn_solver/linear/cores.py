"""Core-guided search for an objective that is a sum (OLL; for integers, Gange et al. 2020).

Assume that every term is at its least. A refutation names a *core*: terms of which one must be
higher. Their least weight moves to a new term for their sum, whose lower bound is then above theirs
together. So the objective is rewritten until its terms' bounds add up to the optimum.

Heavy terms are assumed first (stratification). New terms wait until the others yield no more cores.
"""

from __future__ import annotations

import cython

from fzn_solver.builtins.linear import int_lin_le

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, TRUE, Addend, Bound
    from fzn_solver.engine.trust import is_trusted
    from fzn_solver.linear.objective import ObjectiveSum
    from fzn_solver.linear.records import Progress
    from fzn_solver.linear.refuter import Refuter
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.records import REFUTED, SOLVED
    from fzn_solver.search.restarts import Restarts
    from fzn_solver.search.tree import Tree

FEWEST_TERMS = 3  # that are not fixed
RESTART_SCALE = 100
MOST_PAUSES = 12  # dives without a core, before lighter terms are assumed too
LEAST_SHRINKING = 200_000  # ticks; a core also gets as many as it took to find
# Factors on its share.
LEAST_WEIGHT = 0.03
AT_FIRST = 0.4
FIRST_TICKS = 5_000_000  # after so many, that falls
FOR_PROGRESS = 6.0


class Cores(Strategy):
    def __init__(self, tree: Tree, share: float, builder: Builder, objective: ObjectiveSum) -> None:
        Strategy.__init__(self, tree, "cores", share)
        self.builder: Builder = builder
        self.objective: ObjectiveSum = objective
        self.restarts: Restarts = Restarts("luby", RESTART_SCALE)
        self.has_begun: bool = False
        self.is_over: bool = False
        self.addends: vector[Addend]  # the objective is at least its constant plus these
        self.assumed: i64 = 0  # the addends from here on are waiting
        self.stratum: i64 = 0  # the least weight that is assumed
        self.pauses: i64 = 0
        self.bounds: vector[Bound]  # that are assumed
        self.refuter: Refuter  # from the first turn on
        self.place: dict[int, int] = {}  # in `addends`, by view
        self.bound: i64 = 0
        # Two moments of its past.
        self.earlier: Progress = Progress(0, 0)
        self.later: Progress = Progress(0, 0)
        self.cores: i64 = 0
        self.posted: i64 = 0  # the cores, when the rewritten objective was last posted

    def ready(self) -> bool:
        return not self.is_over

    def weight(self) -> f64:
        """High if its bound, rising as it lately has, would soon reach the best solution."""
        starting = AT_FIRST * min(1.0, FIRST_TICKS / (self.ticks + 1.0))
        best = self.tree.incumbent.best
        if best == ENDLESS:
            return self.share * max(LEAST_WEIGHT, starting)
        rate: f64 = (self.bound - self.earlier.bound) / (self.ticks - self.earlier.ticks + 1.0)
        reach = rate * self.engine.ticks  # in as much time again as the run has had
        promise = reach / (reach + max(best - self.bound, 1))
        return self.share * max(LEAST_WEIGHT, starting, FOR_PROGRESS * promise * promise)

    def note_progress(self) -> None:
        """The rate is taken over the last half to three quarters of its work."""
        if self.ticks > 2 * self.later.ticks:
            self.earlier = self.later
            self.later = Progress(self.ticks, self.bound)

    def begin(self) -> None:
        self.has_begun, weights = True, self.objective.weights
        for view, weight in weights.items():
            self.add(weight, view)
            self.stratum = max(self.stratum, weight)
        self.assumed = self.addends.size()
        self.refuter = Refuter(self, self.objective)
        self.is_over = sum([not self.builder.is_fixed(view) for view in weights]) < FEWEST_TERMS
        self.earlier.bound = self.later.bound = self.bound = self.least()

    def add(self, weight: i64, view: i32) -> None:
        self.place[view] = self.addends.size()
        self.addends.push_back(Addend(weight, view))

    def step(self) -> None:
        if not self.has_begun:
            self.begin()
        self.note_progress()
        self.is_over |= not is_trusted(self.engine)
        if self.is_over or not self.harden():
            return
        refuter, lb, began = self.refuter, self.engine.lb.data(), self.engine.ticks
        self.bounds.clear()
        for k in range(self.assumed):
            view = self.addends[k].view
            if self.addends[k].weight >= self.stratum and lb[view] < -lb[view ^ 1]:
                self.bounds.push_back(Bound(-lb[view], view ^ 1))
        outcome: i32 = SOLVED
        if not self.bounds.empty():
            outcome = refuter.attempt(self.bounds, self.restarts.next())
        if outcome == REFUTED:
            self.pauses = 0
            self.restarts = Restarts("luby", RESTART_SCALE)
            refuter.shrink(self.tree.assumptions.core, LEAST_SHRINKING + self.engine.ticks - began)
            if not self.tree.finished():
                self.rewrite()
                self.harden()
            return
        self.pauses += 1
        if outcome == SOLVED or self.pauses >= MOST_PAUSES:
            self.widen()

    def least(self) -> i64:
        """The bound that the rewritten objective gives."""
        bound = self.objective.constant
        for addend in self.addends:
            bound += addend.weight * self.engine.lb[addend.view]
        self.engine.ticks += 4 * self.addends.size()
        return bound

    def harden(self) -> bool:
        """Pass the bound on, and keep each term below what the best solution leaves it."""
        engine, incumbent = self.engine, self.tree.incumbent
        bound = self.least()
        if not is_trusted(engine):
            return False
        self.bound = bound
        if engine.impose(incumbent.objective, bound) and incumbent.best < ENDLESS:
            gap = -engine.lb[incumbent.objective ^ 1] - bound
            for addend in self.addends:
                if addend.weight > 0:
                    engine.impose(addend.view ^ 1, -engine.lb[addend.view] - gap // addend.weight)
        return self.tree.return_to_root(self.name)

    def widen(self) -> None:
        """Assume the terms that are waiting, or else those of half the weight."""
        self.pauses = 0
        if self.assumed < self.addends.size():
            self.assumed = self.addends.size()
            if 2 * self.cores >= 3 * self.posted:  # half as many again
                self.post()
            return
        lighter: i64 = 0
        for addend in self.addends:
            if addend.weight < self.stratum and not self.builder.is_fixed(addend.view):
                lighter = max(lighter, addend.weight)
        self.stratum = max(1, min(lighter, self.stratum >> 1))

    def post(self) -> None:
        """Let every search prune by the rewritten objective."""
        self.posted = self.cores
        weights = [addend.weight for addend in self.addends] + [-1]
        views = [addend.view for addend in self.addends] + [self.tree.incumbent.objective]
        int_lin_le(self.builder, weights, views, -self.objective.constant, TRUE, False)
        self.refuter.find_sums()
        self.tree.return_to_root(self.name)

    def rewrite(self) -> None:
        """Move the core's least weight to a new term for its sum, and raise that term's bound."""
        builder, engine = self.builder, self.engine
        self.cores += 1
        views = []
        weight: i64 = ENDLESS
        rise: i64 = ENDLESS  # some member is so much above its least
        for bound in self.refuter.core:
            views.append(bound.view ^ 1)
            weight = min(weight, self.addends[self.place[bound.view ^ 1]].weight)
            rise = min(rise, 1 - bound.value - engine.lb[bound.view ^ 1])
        if rise <= 0 or not is_trusted(engine):
            return  # the root has come to know it
        total: i32 = views[0]
        if len(views) > 1:
            least = sum([builder.lower(view) for view in views])
            total = builder.variable(least, sum([builder.upper(view) for view in views]))
            int_lin_le(builder, [1] * len(views) + [-1], [*views, total], 0, TRUE, False)
            for view in views:
                self.addends[self.place[view]].weight -= weight
            self.add(weight, total)
        engine.impose(total, engine.lb[total] + rise)
        if self.tree.return_to_root(self.name):
            self.refuter.raise_bound(total)
