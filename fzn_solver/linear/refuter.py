"""Finds cores, and makes them small.

Its dives ignore the best solution: by way of that, all terms together would be a core. So the sums
on the objective are switched off meanwhile, and a solution is only a proposal.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, ZERO, Addend, Bound
    from fzn_solver.linear.objective import ObjectiveSum
    from fzn_solver.native import i32, i64, u8, vector
    from fzn_solver.search.branching import Following
    from fzn_solver.search.diving import deadline_of, dive
    from fzn_solver.search.guided import ByActivity
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.records import EXHAUSTED, REFUTED, SOLVED
    from fzn_solver.search.tree import Tree

MOST_SHRUNK = 60  # members of a core that is made smaller
SHRINK_CONFLICTS = 20
RAISE_CONFLICTS = 50
PROPOSAL_CONFLICTS = 50  # for the dive that follows a proposal


class Refuter:
    def __init__(self, strategy: Strategy, objective: ObjectiveSum) -> None:
        self.strategy: Strategy = strategy
        self.tree: Tree = strategy.tree
        self.engine: Engine = strategy.engine
        self.brancher: ByActivity = ByActivity(self.engine, self.tree.incumbent)
        self.brancher.guided = False
        self.following: Following = Following(self.engine)
        # The objective, before any core.
        self.constant: i64 = objective.constant
        self.addends: vector[Addend]
        for view, weight in objective.weights.items():
            self.addends.push_back(Addend(weight, view))
        self.carrier: i32 = objective.carrier
        self.variables: i32 = self.engine.ladders.size()  # likewise
        self.sums: vector[i32]  # propagators
        self.core: vector[Bound]
        self.find_sums()

    def attempt(self, bounds: vector[Bound], conflicts: i64) -> i32:
        """One dive under these assumptions, with the objective's own sums switched off."""
        tree, engine = self.tree, self.engine
        tree.assumptions.replace(bounds)
        tree.remaining.guided = False
        tree.deadline = deadline_of(self.strategy)
        for index in self.sums:
            engine.queued[index] = True  # so nothing wakes it
        outcome = tree.explore(self.brancher, tree.failures + conflicts)
        tree.complete = outcome == EXHAUSTED
        tree.assumptions.clear()
        tree.deadline = ENDLESS
        is_better: bool = outcome == SOLVED and self.note_solution()
        engine.backtrack(0)
        for index in self.sums:
            engine.queued[index] = False
            engine.wake(index)
        if not tree.complete and tree.return_to_root(self.strategy.name) and is_better:
            dive(self.strategy, self.following, Bound(0, ZERO), PROPOSAL_CONFLICTS)
        return outcome

    def note_solution(self) -> bool:
        """Keep the values at this node, if they beat the best solution."""
        lb = self.engine.lb.data()
        value = self.constant
        for addend in self.addends:
            value += addend.weight * lb[addend.view]
        if value >= self.tree.incumbent.best:
            return False
        self.following.targets.clear()
        for variable in range(self.variables):
            if variable != self.carrier >> 1 and variable != self.tree.incumbent.objective >> 1:
                self.following.targets.push_back(Bound(lb[2 * variable], 2 * variable))
        return True

    def find_sums(self) -> None:
        """The inequalities on the objective, which the best solution has made tight."""
        self.sums.clear()
        for propagator in self.engine.propagators:
            if isinstance(propagator, Inequality):
                inequality: Inequality = propagator
                for term in inequality.terms:
                    if term.view >> 1 in (self.carrier >> 1, self.tree.incumbent.objective >> 1):
                        self.sums.push_back(inequality.index)
                        break

    def shrink(self, core: vector[Bound], budget: i64) -> None:
        """Take a core, and drop each member without which the others are soon refuted."""
        self.core = core
        until = self.engine.ticks + budget
        others: vector[Bound] = vector[Bound]()
        needed: vector[u8] = vector[u8]()  # by view
        needed.resize(self.engine.lb.size(), False)
        while (
            1 < self.core.size() <= MOST_SHRUNK
            and self.engine.ticks < until
            and not self.tree.finished()
        ):
            others.clear()
            is_left_out: bool = False
            for bound in self.core:
                if is_left_out or needed[bound.view]:
                    others.push_back(bound)
                else:
                    is_left_out = needed[bound.view] = True
            if not is_left_out:
                return
            if self.attempt(others, SHRINK_CONFLICTS) == REFUTED:
                self.core = self.tree.assumptions.core

    def raise_bound(self, view: i32) -> None:
        """By growing steps, while that is easy: a wide term would take a core for each unit."""
        engine, tree = self.engine, self.tree
        assumed: vector[Bound] = vector[Bound]()
        stride: i64 = 1
        while stride > 0 and not tree.finished() and engine.lb[view] < -engine.lb[view ^ 1]:
            stride = min(stride, -engine.lb[view ^ 1] - engine.lb[view])
            assumed.assign(1, Bound(1 - engine.lb[view] - stride, view ^ 1))
            is_refuted: bool = self.attempt(assumed, RAISE_CONFLICTS) == REFUTED
            stride = 2 * stride if is_refuted else stride >> 2
