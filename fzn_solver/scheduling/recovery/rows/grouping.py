"""Guesses which rows state one resource, and its tasks' durations and demands.

A group grows outwards from one row, and takes at each point the row that agrees best with it.
Nothing here has to be right: a poor guess only makes the implied capacity weak.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, u8, vector
    from fzn_solver.scheduling.recovery.rows.constraints import Constraints
    from fzn_solver.scheduling.recovery.rows.reading import Rows
    from fzn_solver.scheduling.recovery.rows.records import (
        LARGE,
        OPEN,
        Member,
        MemberAddress,
        Row,
        Term,
    )


class Group:
    """One group at a time. A row's point is its time, or else OPEN + 1 + its anchor."""

    def __init__(self, source: Rows) -> None:
        self.source: Rows = source
        self.constraints: Constraints = source.constraints
        self.order: vector[Keyed]  # all rows, by point
        for index in range(source.rows.size()):
            self.order.push_back(keyed(self.point(index), index))
        sort(self.order.begin(), self.order.end())
        self.is_taken: vector[u8]  # by row: whether any group has had it
        self.is_taken.resize(source.rows.size(), False)
        self.members: vector[Member]
        self.by_start: vector[i32]  # by variable: a member
        self.by_start.resize(source.model.variables.size(), NONE)
        self.by_demand: vector[i32] = self.by_start
        self.longest: vector[i64]  # by variable: its longest window in any row
        self.longest.resize(source.model.variables.size(), 1)
        for row in source.rows:
            for k in range(row.first, row.last):
                term = source.terms[k]
                if row.time < OPEN and term.low > -OPEN and term.length == NONE:
                    duration = row.time - term.low + 1
                    self.longest[term.start] = max(self.longest[term.start], duration)
        self.chosen: vector[Keyed]  # the group's rows, by point
        self.is_anchored = False
        self.has_window = False  # whether some term is bounded on both sides
        self.capacity: i64 = 0  # as the last row stated it
        self.work: i64 = 0

    def point(self, row: i32) -> i64:
        anchor = self.source.rows[row].anchor
        return self.source.rows[row].time if anchor == NONE else OPEN + 1 + anchor

    def first_at(self, point: i64) -> i32:
        """The first position in `order` that is not before the point."""
        low: i32 = 0
        high: i32 = self.order.size()
        while low < high:
            middle: i32 = low + (high - low) // 2
            if self.order[middle].first < point:
                low = middle + 1
            else:
                high = middle
        return low

    def grow(self, seed: i32) -> bool:
        """Make the group of a row, and say whether it looks like a resource."""
        for member in self.members:
            self.by_start[member.start] = NONE
            if member.demand != NONE:
                self.by_demand[member.demand] = NONE
        self.members.clear()
        self.chosen.clear()
        self.is_anchored = self.source.rows[seed].anchor != NONE
        self.has_window = False
        self.take(seed)
        first = self.first_at(OPEN + 1) if self.is_anchored else 0
        last = self.order.size() if self.is_anchored else self.first_at(OPEN)
        for position in range(self.first_at(self.point(seed) + 1), last):
            self.choose_at(position)
        for position in range(self.first_at(self.point(seed)) - 1, first - 1, -1):
            self.choose_at(position)
        sort(self.chosen.begin(), self.chosen.end())
        if not self.is_anchored:
            self.take_late_rows()
        return self.has_window and self.chosen.size() >= 2 and self.members.size() >= 2

    def choose_at(self, position: i32) -> None:
        """If a point's rows begin at this position, take the best of them."""
        self.work += 1
        point = self.order[position].first
        if position > 0 and self.order[position - 1].first == point:
            return
        best: i32 = NONE
        most: i64 = 0
        while position < self.order.size() and self.order[position].first == point:
            affinity = self.affinity(self.order[position].second)
            if affinity > most:
                best, most = self.order[position].second, affinity
            position += 1
        if best != NONE:
            self.take(best)

    def affinity(self, index: i32) -> i64:
        """Twice the tasks in common, and one for the same capacity. 0 if the row does not fit."""
        if self.is_taken[index]:
            return 0
        row = self.source.rows[index]
        common: i64 = 0
        for k in range(row.first, row.last):
            self.work += 1
            term = self.source.terms[k]
            place = self.by_start[term.start]
            if place != NONE:
                member = self.members[place]
                if member.weight != term.weight or member.demand != term.demand:
                    return 0
                common += 1
        if common == 0 or 2 * common < min(row.last - row.first, self.members.size()):
            return 0
        return 2 * common + (self.stated_capacity(row) == self.capacity)

    def stated_capacity(self, row: Row) -> i64:
        if row.anchor == NONE or self.by_start[row.anchor] == NONE:
            return row.limit
        return row.limit + self.members[self.by_start[row.anchor]].weight

    def take(self, index: i32) -> None:
        row = self.source.rows[index]
        self.is_taken[index] = True
        self.chosen.push_back(keyed(self.point(index), index))
        for k in range(row.first, row.last):
            term = self.source.terms[k]
            if self.by_start[term.start] == NONE:
                self.by_start[term.start] = self.members.size()
                if term.demand != NONE:
                    self.by_demand[term.demand] = self.members.size()
                member = Member(
                    weight=term.weight,
                    duration=self.longest[term.start],  # unless this group's own rows tell
                    earliest=self.constraints.lower(2 * term.start),
                    latest=self.constraints.upper(term.start),
                    start=term.start,
                    length=NONE,
                    demand=term.demand,
                    is_measured=False,
                )
                self.members.push_back(member)
            self.measure(cython.address(self.members[self.by_start[term.start]]), term, row)
            self.has_window = self.has_window or (term.low > -OPEN and term.high < OPEN)
        self.capacity = self.stated_capacity(row)

    def measure(self, member: MemberAddress, term: Term, row: Row) -> None:
        """A task is as long as its longest window. An open window only tells a least duration."""
        if member.length != NONE:
            return
        if term.length != NONE:
            member.length, member.is_measured = term.length, True
            member.duration = self.constraints.upper(term.length)
        elif term.low > -OPEN:
            known = member.duration if member.is_measured else 1
            member.duration, member.is_measured = max(known, row.time - term.low + 1), True
        elif not member.is_measured:
            time = row.time if row.anchor == NONE else self.constraints.upper(row.anchor)
            if time - member.earliest <= LARGE:
                member.duration = max(member.duration, time - member.earliest + 1)

    def take_late_rows(self) -> None:
        """Once every task must have started, only the durations tell a row's time."""
        last = self.chosen.back().first
        for position in range(self.first_at(OPEN), self.first_at(OPEN + 1)):
            index = self.order[position].second
            self.work += 1
            if self.affinity(index) == 0:
                continue
            time = last
            for k in range(self.source.rows[index].first, self.source.rows[index].last):
                term = self.source.terms[k]
                place = self.by_start[term.start]
                if place != NONE and self.members[place].is_measured:
                    duration = self.members[place].duration if term.length == NONE else 0
                    time = max(time, term.low + duration - 1)
            if time > last:
                self.chosen.push_back(keyed(time, index))
        sort(self.chosen.begin(), self.chosen.end())
