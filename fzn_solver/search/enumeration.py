"""Keeps the search from finding the same output twice.

At first each solution gets a clause against its shown values, which leaves the search free. But
clauses slow every later step. So after many, the search is held to a *path* of bounds on shown
views instead, and the path moves on depth first, in constant memory (as in Gebser, Kaufmann and
Schaub 2009). Learning and restarts go on below it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import CLAUSE, NONE, PERMANENT, Bound
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, u8, vector
    from fzn_solver.search.records import Step

MOST_CLAUSES = 1000  # before the path takes over


class Enumeration:
    def __init__(self, engine: Engine, shown: list[int]) -> None:
        self.engine: Engine = engine
        self.shown: vector[i32]  # both views of each variable that tells solutions apart
        self.is_shown: vector[u8]  # by variable
        self.is_shown.resize(engine.ladders.size(), False)
        for view in shown:
            if not self.is_shown[view >> 1]:
                self.is_shown[view >> 1] = True
                self.shown.push_back(view)
                self.shown.push_back(view ^ 1)
        self.path: vector[Step]
        self.reached: i32 = 0  # how many of its steps hold
        self.clauses: i64 = 0
        self.most_clauses: i64 = MOST_CLAUSES
        self.exhausted: bool = False

    def depth(self) -> i32:
        """At a solution: the level that fixed the last shown view."""
        depth: i32 = 0
        for view in self.shown:
            if self.engine.last[view] != NONE:
                depth = max(depth, self.engine.trail[self.engine.last[view]].level)
        return depth

    def plain_levels(self, level: i32, depth: i32) -> i32:
        """How far beyond a level, up to `depth`, all decisions are on shown views."""
        engine = self.engine
        self.is_shown.resize(engine.ladders.size(), False)
        while level < depth and self.is_shown[engine.trail[engine.marks[level].trail].view >> 1]:
            level += 1
        return level

    def all_trusted(self) -> bool:
        """A path could not tell whether its steps failed on an artificial bound."""
        for view in range(self.engine.lb.size() if self.engine.artificial else 0):
            if self.engine.root[view] > self.engine.trusted[view]:
                return False
        return True

    def exclude(self) -> None:
        """Rule out the solution at this node, and go back to where the search can go on."""
        self.engine.journaling = False  # what follows holds only for the other solutions
        if self.path.empty() and (self.clauses < self.most_clauses or not self.all_trusted()):
            self.add_clause()
        else:
            self.extend_path()
            self.turn()

    def add_clause(self) -> None:
        """Against this solution's shown values. Goes back to where the clause propagates."""
        engine = self.engine
        self.clauses += 1
        depth = self.depth()
        events: vector[Keyed] = vector[Keyed]()  # latest first
        if not engine.artificial and self.plain_levels(0, depth) == depth:
            for level in range(depth):  # the decisions say the same in fewer words
                events.push_back(keyed(-engine.marks[level].trail, 0))
        else:
            for view in self.shown:
                if engine.lb[view] == engine.root[view]:
                    engine.rely_on_root(view, engine.lb[view])
                else:
                    events.push_back(keyed(-engine.last[view], 0))
        if events.empty():
            self.exhausted = True
            return
        sort(events.begin(), events.end())
        clause: vector[i32] = vector[i32]()
        for entry in events:
            event = engine.trail[-entry.first]
            clause.push_back(engine.literal(event.view, event.value) ^ 1)
        asserted = engine.meaning[clause[0]]
        if clause.size() == 1:
            engine.backtrack(0)
            engine.impose(asserted.view, asserted.value)
            return
        engine.backtrack(min(depth - 1, engine.trail[-events[1].first].level))
        added = engine.clauses.add(clause.data(), clause.size(), PERMANENT)
        if engine.truth[clause[1]] < 0:
            engine.assign(asserted.view, asserted.value, CLAUSE, added)

    def extend_path(self) -> None:
        """Add steps until the path fixes every shown view as this solution does."""
        engine = self.engine
        start: i32 = 0 if self.path.empty() else self.path.back().level
        end = self.plain_levels(start, self.depth())
        for level in range(start, end):
            decision = engine.trail[engine.marks[level].trail]
            self.path.push_back(Step(Bound(decision.value, decision.view), level + 1, False))
        self.reached = self.path.size()
        for view in self.shown:
            if engine.last[view] != NONE and engine.trail[engine.last[view]].level > end:
                self.path.push_back(Step(Bound(engine.lb[view], view), 0, False))

    def turn(self) -> None:
        """Nothing is left at the end of the path: take the last untried opposite."""
        while not self.path.empty() and self.path.back().second:
            self.path.pop_back()
        if self.path.empty():
            self.exhausted = True
            return
        last = self.path.back().bound
        self.path.pop_back()
        if not self.path.empty():
            before = self.path.back()
            if before.second and before.bound.view == last.view ^ 1:
                self.path.pop_back()  # the new step is a stronger bound on the same view
        self.reached = min(self.reached, self.path.size())
        self.engine.backtrack(self.path[self.reached - 1].level if self.reached else 0)
        self.path.push_back(Step(Bound(1 - last.value, last.view ^ 1), 0, True))

    def follow(self) -> bool:
        """Before any other decision: take the path's next step, if there is one to take."""
        engine = self.engine
        while self.reached > 0 and self.path[self.reached - 1].level > engine.level:
            self.reached -= 1
        while self.reached < self.path.size():
            bound = self.path[self.reached].bound
            if bound.value > -engine.lb[bound.view ^ 1]:
                self.path.resize(self.reached + 1)
                self.turn()
                continue
            is_open: bool = engine.lb[bound.view] < bound.value
            if is_open:
                engine.decide(bound.view, bound.value)
            self.path[self.reached].level = engine.level
            self.reached += 1
            if is_open:
                return True
        return False
