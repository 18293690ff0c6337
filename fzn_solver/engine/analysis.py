"""Conflict analysis: the first unique implication point, on the weakest bounds that suffice.

The conflict is a set of true bounds that cannot all hold. Each is tied to the event that first
made it true. The latest event is replaced by its reason until one of the last level is left.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import (
        ACTIVITY,
        BINARY,
        CHOSEN,
        CLAUSE,
        ENDLESS,
        LEARNT,
        NONE,
        Bound,
    )
    from fzn_solver.native import i32, i64, sort, vector

# The literals and levels of a clause that other workers get.
MOST_SHARED = cython.declare(i64, 12)
MOST_SHARED_GLUE = cython.declare(i64, 5)
DEEPEST = cython.declare(i32, 24)  # reasons of reasons, when minimising


class Analysis:
    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        # By trail position.
        self.needed: vector[i64]  # the bound that the conflict needs from it, or -ENDLESS
        self.implied: vector[i64]  # the bound that the clause implies; ENDLESS if we gave up
        # By view.
        self.strongest: vector[i32]  # its event in the clause, or NONE
        # By variable.
        self.failures: vector[i64]  # how many conflicts it was directly part of
        # By level.
        self.level_stamp: vector[i64]  # equals `stamp` if the level occurs in the clause
        self.stamp: i64 = 0

        self.level: i32 = 0  # of the conflict
        self.pending: i32 = 0  # how many needed events that level has
        self.earlier: vector[i32]  # the needed events of other levels
        self.staying: vector[i32]  # those of them that minimising leaves
        self.touched: vector[i32]  # where `implied` is set
        self.learnt: vector[i32]  # the last clause learnt
        self.glue: i32 = 0  # and its number of levels
        self.journaling: bool = False  # as the engine is, for this conflict
        self.sharing: bool = False  # whether to fill the outbox
        self.outbox: vector[Bound]  # short clauses for other workers, each after a cell of its size
        self.conflicts: i64 = 0
        self.literals: i64 = 0  # in all clauses learnt

    def learn(self) -> bool:
        """Learn a clause, jump back and assert it. False if the conflict holds at the floor."""
        engine = self.engine
        if engine.level == 0:
            return False
        self.conflicts += 1
        if self.needed.size() < engine.trail.size():
            self.needed.resize(engine.trail.size(), -ENDLESS)
            self.implied.resize(engine.trail.size(), -ENDLESS)
        engine.explain_conflict()
        self.journaling = engine.is_journaling()
        if self.journaling:
            engine.record_inference(cython.address(engine.clash), engine.trail.size(), 0)
        # A rule that does not run at every node may find a conflict of an earlier level.
        position: i32 = NONE
        self.failures.resize(engine.ladders.size(), 0)
        for bound in engine.reason:
            if bound.value > engine.root[bound.view]:
                self.failures[bound.view >> 1] += 1
                position = max(position, engine.position_of(bound.view, bound.value))
        self.level = engine.floor if position == NONE else engine.trail[position].level
        self.pending = 0
        self.earlier.clear()
        self.absorb()
        if position == NONE:
            self.learnt.clear()
            self.record_learnt()
            return False
        while self.pending > 1:
            self.bump(position)
            event = engine.trail.data() + position
            if event.cause == CLAUSE:
                engine.clauses.arena[event.hint + ACTIVITY] = self.conflicts >> 4
            engine.explain(event, self.needed[position], position)
            if self.journaling:
                engine.record_event(event, self.needed[position], position, 0)
            self.needed[position] = -ENDLESS
            self.pending -= 1
            self.absorb()
            while self.needed[position] == -ENDLESS:
                position -= 1
        self.bump(position)
        self.minimise(position)
        self.assert_clause(position)
        engine.activity.decay()
        return True

    def absorb(self) -> None:
        """Add the bounds in `engine.reason` to the conflict."""
        engine = self.engine
        trail, needed = engine.trail.data(), self.needed.data()
        root, last = engine.root.data(), engine.last.data()
        for bound in engine.reason:
            if bound.value <= root[bound.view]:
                if engine.artificial:
                    engine.rely_on_root(bound.view, bound.value)
                continue
            position = last[bound.view]
            if trail[position].old >= bound.value:
                position = engine.position_of(bound.view, bound.value)
            if needed[position] == -ENDLESS:
                if trail[position].level == self.level:
                    self.pending += 1
                else:
                    self.earlier.push_back(position)
            needed[position] = max(needed[position], bound.value)
        engine.ticks += 10 + 4 * engine.reason.size()
        engine.reason.clear()

    def bump(self, position: i32) -> None:
        """Raise the activity of the bound needed from an event, if it has a literal."""
        literal = self.engine.find_literal(self.engine.trail[position].view, self.needed[position])
        if literal != NONE:
            self.engine.activity.bump(literal >> 1)

    def minimise(self, uip: i32) -> None:
        """Drop from `earlier` the bounds that the others imply."""
        engine = self.engine
        trail = engine.trail.data()
        self.strongest.resize(engine.lb.size(), NONE)
        self.level_stamp.resize(engine.level + 1, 0)
        self.stamp += 1
        sort(self.earlier.begin(), self.earlier.end())
        for position in self.earlier:
            self.bump(position)
            self.strongest[trail[position].view] = position
            self.level_stamp[trail[position].level] = self.stamp
        self.strongest[trail[uip].view] = uip

        self.staying.clear()
        for position in self.earlier:
            if self.strongest[trail[position].view] == position and not self.follows(
                position, self.needed[position], position, uip, 0
            ):
                self.staying.push_back(position)

        for position in self.touched:
            self.implied[position] = -ENDLESS
        self.touched.clear()
        self.strongest[trail[uip].view] = NONE
        kept: i64 = 0
        for position in self.earlier:
            self.strongest[trail[position].view] = NONE
            if kept < self.staying.size() and self.staying[kept] == position:
                kept += 1
            else:
                self.needed[position] = -ENDLESS
        self.earlier.swap(self.staying)

    def follows(self, position: i32, value: i64, before: i32, uip: i32, depth: i32) -> bool:
        """Whether an event's reason follows from the UIP and the clause's bounds before `before`.

        Using only earlier bounds keeps two of them from being dropped on each other's word.
        """
        engine = self.engine
        trail = engine.trail.data()
        if trail[position].cause == CHOSEN or depth > DEEPEST:
            return False
        start = engine.reason.size()
        engine.explain(trail + position, value, position)
        end = engine.reason.size()
        engine.ticks += 10 + end - start
        follows: bool = True
        for k in range(start, end):
            bound = engine.reason[k]
            if bound.value <= engine.root[bound.view]:
                follows = not engine.artificial or bound.value <= engine.trusted[bound.view]
                if follows:
                    continue
                break
            held = self.strongest[bound.view]
            if held != NONE and (held < before or held == uip) and self.needed[held] >= bound.value:
                continue
            at = engine.position_of(bound.view, bound.value)
            if self.implied[at] == ENDLESS or self.level_stamp[trail[at].level] != self.stamp:
                follows = False
            elif self.implied[at] < bound.value:
                follows = self.follows(at, bound.value, before, uip, depth + 1)
                self.implied[at] = bound.value if follows else ENDLESS
                self.touched.push_back(at)
            if not follows:
                break
        if follows and self.journaling:
            engine.reason.resize(end)
            engine.record_event(trail + position, value, NONE, start)  # these apply first, in order
        engine.reason.resize(start)
        return follows

    def record_learnt(self) -> None:
        engine = self.engine
        if engine.is_journaling():
            for literal in self.learnt:
                engine.because_literal(literal ^ 1)
            engine.record(LEARNT, 0, NONE, 0)
            engine.reason.clear()

    def assert_clause(self, uip: i32) -> None:
        """Make the clause, jump back to its second highest level, and let it propagate there."""
        engine = self.engine
        self.earlier.push_back(uip)
        self.learnt.clear()
        self.glue = 0
        level: i32 = NONE
        # Latest first: the second watch must be the last literal to have become false.
        for k in range(self.earlier.size() - 1, -1, -1):
            position = self.earlier[k]
            event = engine.trail.data() + position
            self.learnt.push_back(engine.passing_literal(event.view, self.needed[position]) ^ 1)
            if engine.activity.score[self.learnt.back() >> 1] == 0.0:  # the atom is new
                self.bump(position)
            self.needed[position] = -ENDLESS
            self.glue += event.level != level
            level = event.level
        self.record_learnt()
        size = self.learnt.size()
        self.literals += size
        if (
            self.sharing
            and engine.floor == 0
            and 1 < size <= MOST_SHARED
            and self.glue <= MOST_SHARED_GLUE
        ):
            self.outbox.push_back(Bound(size, NONE))
            for literal in self.learnt:
                self.outbox.push_back(engine.meaning[literal])
        asserted = engine.meaning[self.learnt[0]]
        if size == 1:
            engine.backtrack(engine.floor)
            engine.impose(asserted.view, asserted.value)
            return
        engine.backtrack(engine.trail[self.earlier[size - 2]].level)
        if size == 2 and engine.floor == 0:
            engine.clauses.add_binary(self.learnt[0], self.learnt[1])
            engine.pinned[self.learnt[0] >> 1] = engine.pinned[self.learnt[1] >> 1] = True
            engine.assign(asserted.view, asserted.value, BINARY, self.learnt[1] ^ 1)
        else:
            clause = engine.clauses.add(self.learnt.data(), size, self.glue)
            engine.clauses.arena[clause + ACTIVITY] = self.conflicts >> 4
            engine.assign(asserted.view, asserted.value, CLAUSE, clause)
