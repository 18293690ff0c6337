"""Presolve by probing: each 0/1 variable is tried both ways at the root.

A side that fails is learnt from. A bound that both sides give holds. A variable that the two sides
fix differently is *equivalent* to the one tried, and two binary clauses say so, which shortens the
chains that reasons must follow.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import BINARY, ENDLESS, NONE, Bound
    from fzn_solver.engine.trust import is_trusted
    from fzn_solver.native import f64, i32, i64, u8, vector
    from fzn_solver.search.habits import Habits
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.tree import Tree

TURN_TICKS = 500_000
TURN_TICKS_PER_ATOM = 8  # to pay for putting back the activities
PAUSE = 8  # the next pass waits until all the work is so many times as much
LEAST_WEIGHT = 0.1  # of its share
PATIENCE = 3_000_000  # ticks without a find, after which its share falls


class Lookahead(Strategy):
    def __init__(self, tree: Tree, share: float) -> None:
        Strategy.__init__(self, tree, "lookahead", share)
        self.due: i64 = 0
        self.variable: i32 = 0  # the next to try
        self.first_side: vector[i64]  # by view: the bound that the first side gave, or -ENDLESS
        self.touched: vector[i32]  # the views that have one
        self.common: vector[Bound]  # that both sides give
        self.equal: vector[i32]  # the literals that are equivalent to the one tried
        self.is_tied: vector[u8]  # by variable: whether it is equivalent to an earlier one
        self.habits: Habits = Habits(tree.engine)
        self.fixed: i64 = 0  # failed sides and common bounds
        self.equivalences: i64 = 0

    def ready(self) -> bool:
        return self.engine.ticks >= self.due

    def weight(self) -> f64:
        hope = min(1.0, PATIENCE / (self.ticks - self.lucky_ticks + 1.0))
        return self.share * max(LEAST_WEIGHT, hope)

    def step(self) -> None:
        engine = self.engine
        until = engine.ticks + TURN_TICKS + TURN_TICKS_PER_ATOM * engine.pinned.size()
        self.habits.save()
        self.first_side.resize(engine.lb.size(), -ENDLESS)
        self.is_tied.resize(engine.ladders.size(), False)
        while engine.ticks < until and not self.tree.finished():
            if self.variable == self.is_tied.size():
                self.variable, self.due = 0, PAUSE * engine.ticks
                break
            literal = engine.only[2 * self.variable]
            if literal != NONE and engine.truth[literal] == 0 and not self.is_tied[self.variable]:
                self.try_both(literal)
            self.variable += 1
            engine.ticks += 1
        self.habits.restore()

    def try_side(self, literal: i32) -> bool:
        if self.tree.probe(self.engine.meaning[literal], self.name):
            return True
        self.note_find()
        return False

    def note_find(self) -> None:
        self.fixed += 1
        self.lucky_ticks = self.ticks

    def try_both(self, literal: i32) -> None:
        engine = self.engine
        if not self.try_side(literal):
            return
        for position in range(engine.marks[0].trail + 1, engine.trail.size()):
            event = engine.trail[position]
            if event.view < self.first_side.size():
                self.first_side[event.view] = event.value
                self.touched.push_back(event.view)
        engine.backtrack(0)
        if not self.tree.finished() and self.try_side(literal ^ 1):
            self.compare(literal)
        for view in self.touched:
            self.first_side[view] = -ENDLESS
        self.touched.clear()

    def compare(self, literal: i32) -> None:
        """On the second side: keep what the two sides show together, and return to the root."""
        engine = self.engine
        self.common.clear()
        self.equal.clear()
        for view in self.touched:
            both = min(self.first_side[view], engine.lb[view])
            own = engine.only[view]
            if both > engine.root[view]:
                self.common.push_back(Bound(both, view))
            elif own != NONE and engine.truth[own] < 0:
                self.is_tied[view >> 1] = True
                if engine.trail[engine.last[view ^ 1]].cause != BINARY:
                    self.equal.push_back(own)
        engine.backtrack(0)
        if (self.common.empty() and self.equal.empty()) or not is_trusted(engine):
            return
        for other in self.equal:
            engine.clauses.add_binary(literal ^ 1, other)
            engine.clauses.add_binary(literal, other ^ 1)
            self.equivalences += 1
        for bound in self.common:
            engine.impose(bound.view, bound.value)
            self.note_find()
        self.tree.return_to_root(self.name)
