"""Variables, their bounds, and the trail of every change.

Variable `x` has two *views*: `2x` is `x` and `2x + 1` is `−x`. So there is one kind of bound,
`view ≥ value`, and the upper bound of a view is `−lb[view ^ 1]`. A Boolean is a 0..1 variable.

A bound that a clause needs gets an *atom*, with two *literals*: `2·atom` and its negation
`2·atom + 1`. The atoms of a variable stand on its *ladder*, sorted by value, and their truth
follows the bounds. Atoms are made on demand, so memory does not grow with a domain's width.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.activity import Activity
    from fzn_solver.engine.records import (
        ENDLESS,
        FALSE,
        NONE,
        STORED,
        TRUE,
        ZERO,
        Bound,
        Event,
        Mark,
        Rung,
        saturated,
    )
    from fzn_solver.native import i8, i32, i64, i128, u8, vector


class Store:
    def __init__(self) -> None:
        # By view.
        self.lb: vector[i64]
        self.root: vector[i64]  # the bound at level `floor`, which learnt clauses leave out
        self.trusted: vector[i64]  # the best root bound that owes nothing to ±LIMIT
        self.last: vector[i32]  # the position of its latest event
        self.finger: vector[i32]  # see `finger_of`
        self.cursor: vector[i32]  # how many rungs lie at or below this side of the domain
        self.only: vector[i32]  # its one literal, if the variable has two values and no ladder
        # By variable.
        self.ladders: vector[vector[Rung]]
        # By literal.
        self.meaning: vector[Bound]
        self.truth: vector[i8]  # 1, -1, or 0 while open
        # By atom.
        self.pinned: vector[u8]  # whether anything but learnt clauses may hold it
        self.activity: Activity = Activity()

        self.spare_atoms: vector[i32]  # forgotten, and free for reuse
        self.fresh: vector[i32]  # literals made true, which the clauses have yet to see
        self.reopened: vector[i32]  # literals that `undo` makes open again
        self.trail: vector[Event]
        self.marks: vector[Mark]
        self.reason: vector[Bound]  # the reason being written
        # The reasons given at once. Each follows a cell with its length as `value`, and the
        # propagator that wrote it as `view`.
        self.stored: vector[Bound]
        self.notes: vector[i64]  # what propagators keep for their lazy reasons
        self.clash: Event  # the change that emptied a domain
        self.journal: vector[Bound]  # what a certificate has yet to be told
        self.journaling: bool = False
        self.running: i32 = NONE  # the propagator that was called last
        self.level: i32 = 0
        self.floor: i32 = 0  # the level that acts as the root: 1 inside a scope
        self.explaining: bool = True  # false in a search without learning
        self.artificial: bool = False  # whether ±LIMIT stands in for a missing bound
        self.leaned: bool = False  # whether reasoning has used such a bound: no proof is then valid
        self.ticks: i64 = 0  # a measure of work that, unlike time, repeats exactly

        self.add_variable(0, 0)
        self.add_atom(ZERO, 0)
        self.pinned[0] = True

    # Variables and literals

    def add_variable(self, low: i64, high: i64) -> i32:
        view: i32 = self.lb.size()
        for side in range(2):
            value = -high if side else low
            self.lb.push_back(value)
            self.root.push_back(value)
            self.trusted.push_back(value)
            self.last.push_back(NONE)
            self.finger.push_back(0)
            self.cursor.push_back(0)
            self.only.push_back(NONE)
        self.ladders.resize(self.ladders.size() + 1)
        if high == low + 1:
            self.only[view] = self.add_atom(view, high)
            self.only[view + 1] = self.only[view] ^ 1
            self.pinned[self.only[view] >> 1] = True
        return view

    def variable_count(self) -> int:
        return self.ladders.size()

    def add_atom(self, view: i32, value: i64) -> i32:
        literal: i32 = self.truth.size()
        if self.spare_atoms.empty():
            self.truth.resize(literal + 2)
            self.meaning.resize(literal + 2)
            self.pinned.push_back(False)
        else:
            literal = 2 * self.spare_atoms.back()
            self.spare_atoms.pop_back()
        self.meaning[literal] = Bound(value, view)
        self.meaning[literal + 1] = Bound(1 - value, view ^ 1)
        self.truth[literal] = (self.lb[view] >= value) - (self.lb[view ^ 1] > -value)
        self.truth[literal + 1] = -self.truth[literal]
        self.activity.add(literal >> 1)
        return literal

    def rung_index(self, variable: i32, value: i64) -> i32:
        """The number of rungs below `value`."""
        rungs = self.ladders[variable].data()
        size: i64 = self.ladders[variable].size()
        if size == 0 or value <= rungs[0].value:
            return 0
        high = min(size, value - rungs[0].value)  # values are distinct, so a full ladder ends here
        if rungs[high - 1].value < value:
            return high
        low: i64 = 0
        while high > 1:
            half = high >> 1
            low += half if rungs[low + half].value < value else 0
            high -= half
        return low + 1

    def find_literal(self, view: i32, value: i64) -> i32:
        """The literal of a bound that is open at the root, or NONE if it has none yet."""
        if self.only[view] != NONE:
            return self.only[view]
        if view & 1:
            value = 1 - value
        index = self.rung_index(view >> 1, value)
        if index == self.ladders[view >> 1].size() or self.ladders[view >> 1][index].value != value:
            return NONE
        return self.ladders[view >> 1][index].at_least ^ (view & 1)

    def passing_literal(self, view: i32, value: i64) -> i32:
        """The literal of `view ≥ value`, which lives only as long as a learnt clause holds it."""
        if value <= self.root[view]:
            self.rely_on_root(view, value)
            return TRUE
        if value > -self.root[view ^ 1]:
            self.rely_on_root(view ^ 1, 1 - min(value, ENDLESS))
            return FALSE
        literal = self.find_literal(view, value)
        if literal != NONE:
            return literal
        negated = view & 1
        if negated:
            view ^= 1
            value = 1 - value
        literal = self.add_atom(view, value)
        ladder = cython.address(self.ladders[view >> 1])
        index = self.rung_index(view >> 1, value)
        ladder[0].insert(ladder[0].begin() + index, Rung(value, literal, NONE))
        self.cursor[view] += value <= self.lb[view]
        self.cursor[view + 1] += value <= -self.lb[view + 1]
        return literal ^ negated

    def literal(self, view: i32, value: i64) -> i32:
        """The literal of `view ≥ value`, to keep."""
        literal = self.passing_literal(view, value)
        self.pinned[literal >> 1] = True
        return literal

    def rely_on_root(self, view: i32, value: i64) -> None:
        """To be called by whoever takes a root bound for granted."""
        if self.artificial and value > self.trusted[view]:
            self.leaned = True

    # Changes

    def assign(self, view: i32, value: i64, cause: i32, hint: i32) -> bool:
        """Raise a bound to a greater value. False, with `clash` set, if no value is left."""
        lb = self.lb.data()
        event = Event(value, lb[view], view, self.last[view], self.level, cause, hint, 0)
        if value > -lb[view ^ 1]:
            self.clash = event
            return False
        self.last[view] = self.trail.size()
        self.trail.push_back(event)
        lb[view] = value
        if self.level == self.floor:
            self.root[view] = value

        truth = self.truth.data()
        literal = self.only[view]
        if literal != NONE:
            truth[literal], truth[literal ^ 1] = 1, -1
            self.fresh.push_back(literal)
            return True
        rungs = self.ladders[view >> 1].data()
        index = self.cursor[view]
        if view & 1:
            while index > 0 and rungs[index - 1].value > -value:
                index -= 1
                literal = rungs[index].at_least ^ 1
                truth[literal], truth[literal ^ 1] = 1, -1
                self.fresh.push_back(literal)
        else:
            size = self.ladders[view >> 1].size()
            while index < size and rungs[index].value <= value:
                literal = rungs[index].at_least
                truth[literal], truth[literal ^ 1] = 1, -1
                self.fresh.push_back(literal)
                index += 1
        self.cursor[view] = index
        return True

    def because(self, view: i32, value: i64) -> None:
        """Add a bound that holds to the reason being written."""
        self.reason.push_back(Bound(value, view))

    def because_literal(self, literal: i32) -> None:
        if literal != TRUE:
            self.reason.push_back(self.meaning[literal])

    def because_bounds(self, view: i32) -> None:
        self.reason.push_back(Bound(self.lb[view], view))
        self.reason.push_back(Bound(self.lb[view ^ 1], view ^ 1))

    def deduce(self, view: i32, value: i64) -> bool:
        """Conclude `view ≥ value` from the reason just written. False on a conflict."""
        if value <= self.lb[view]:
            self.reason.clear()
            return True
        place: i32 = self.stored.size()
        self.stored.push_back(Bound(self.reason.size() if self.explaining else 0, self.running))
        if self.explaining:
            for bound in self.reason:
                self.stored.push_back(bound)
        self.reason.clear()
        return self.assign(view, value, STORED, place)

    def deduce_wide(self, view: i32, value: i128) -> bool:
        """`deduce`, for a value that may not fit in 64 bits."""
        return self.deduce(view, saturated(value))

    def deduce_literal(self, literal: i32) -> bool:
        return self.deduce(self.meaning[literal].view, self.meaning[literal].value)

    def fail(self) -> bool:
        """Conclude that the reason just written cannot hold. Always False."""
        return self.deduce(ZERO, 1)

    # The journal

    def is_journaling(self) -> bool:
        """Nothing that a scope finds outlives it."""
        return self.journaling and self.floor == 0 and not self.leaned

    def record(self, kind: i32, who: i32, position: i64, first: i64) -> None:
        """Add a record, with the bounds of `reason` from `first` on."""
        self.journal.push_back(Bound(self.reason.size() - first, kind))
        self.journal.push_back(Bound(position, who))
        for k in range(first, self.reason.size()):
            self.journal.push_back(self.reason[k])

    # History

    def lb_before(self, view: i32, position: i32) -> i64:
        """The bound that a view had just before an event."""
        at = self.last[view]
        if at < position:
            return self.lb[view]
        trail = self.trail.data()
        if trail[at].previous >= position:
            finger = self.finger_of(view)
            at = finger if finger >= position else at
            while trail[at].previous >= position:
                at = trail[at].previous
            self.finger[view] = at
        value: i64 = trail[at].old
        return value

    def was_true(self, literal: i32, position: i32) -> bool:
        if self.truth[literal] <= 0:
            return False
        return self.lb_before(self.meaning[literal].view, position) >= self.meaning[literal].value

    def position_of(self, view: i32, value: i64) -> i32:
        """The event that made a bound true, or NONE if it held before the trail began."""
        at, trail = self.last[view], self.trail.data()
        if at == NONE or trail[at].old < value:
            return at
        finger = self.finger_of(view)
        if finger != NONE and trail[finger].value >= value:
            at = finger
        while at != NONE and trail[at].old >= value:
            self.finger[view] = at
            at = trail[at].previous
        return at

    def finger_of(self, view: i32) -> i32:
        """Where the last walk through a view's events ended, if that is still one of them.

        Analysis asks about ever earlier events. Going on from here keeps it linear when a bound
        has crept up in a million steps.
        """
        at = self.finger[view]
        return at if at < self.trail.size() and self.trail[at].view == view else NONE

    def open_level(self) -> None:
        self.ticks += 1
        self.marks.push_back(
            Mark(self.trail.size(), self.stored.size(), self.notes.size(), self.ticks)
        )
        self.level += 1

    def undo(self, level: i32) -> None:
        """Take back all changes above a level."""
        mark = self.marks[level]
        truth, lb = self.truth.data(), self.lb.data()
        self.reopened.clear()
        for position in range(self.trail.size() - 1, mark.trail - 1, -1):
            view, old = self.trail[position].view, self.trail[position].old
            lb[view] = old
            self.last[view] = self.trail[position].previous
            if self.only[view] != NONE:
                self.reopened.push_back(self.only[view])
                continue
            rungs = self.ladders[view >> 1].data()
            index = self.cursor[view]
            if view & 1:
                size = self.ladders[view >> 1].size()
                while index < size and rungs[index].value <= -old:
                    self.reopened.push_back(rungs[index].at_least ^ 1)
                    index += 1
            else:
                while index > 0 and rungs[index - 1].value > old:
                    index -= 1
                    self.reopened.push_back(rungs[index].at_least)
            self.cursor[view] = index
        phase, place = self.activity.phase.data(), self.activity.place.data()
        score = self.activity.score.data()
        for literal in self.reopened:
            truth[literal] = truth[literal ^ 1] = 0
            phase[literal >> 1] = literal
            if place[literal >> 1] == NONE and score[literal >> 1] > 0.0:
                self.activity.insert(literal >> 1)
        self.fresh.clear()
        self.reason.clear()
        self.trail.resize(mark.trail)
        self.stored.resize(mark.stored)
        self.notes.resize(mark.notes)
        self.marks.resize(level)
        self.level = level
