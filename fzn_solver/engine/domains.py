"""The inside of a domain: the gaps that it has from the start, and `x = v` literals."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.clauses import Clauses
    from fzn_solver.engine.records import EQUALITY, FALSE, NONE, PERMANENT, TRUE, Range
    from fzn_solver.engine.store import Store
    from fzn_solver.native import i32, i64, vector


class Domains:
    def __init__(self, store: Store, clauses: Clauses) -> None:
        self.store: Store = store
        self.clauses: Clauses = clauses
        self.gaps: vector[vector[Range]]  # by variable, sorted; the last variables may have no row
        self.pieces: vector[Range]  # the result of `split`

    def first_gap(self, variable: i32, value: i64) -> i32:
        """The index of the first gap that does not end below `value`."""
        low: i32 = 0
        high: i32 = self.gaps[variable].size()
        while low < high:
            middle = (low + high) >> 1
            if self.gaps[variable][middle].high < value:
                low = middle + 1
            else:
                high = middle
        return low

    def add_gap(self, variable: i32, low: i64, high: i64) -> None:
        """Record a gap. The caller adds the clause that makes the bounds jump over it."""
        if self.gaps.size() <= variable:
            self.gaps.resize(variable + 1)
        gaps = cython.address(self.gaps[variable])
        first = self.first_gap(variable, low - 1)
        end = first
        while end < gaps[0].size() and gaps[0][end].low <= high + 1:
            low, high = min(low, gaps[0][end].low), max(high, gaps[0][end].high)
            end += 1
        gaps[0].erase(gaps[0].begin() + first, gaps[0].begin() + end)
        gaps[0].insert(gaps[0].begin() + first, Range(low, high))

    def in_gap(self, view: i32, value: i64) -> bool:
        variable = view >> 1
        if variable >= self.gaps.size():
            return False
        if view & 1:
            value = -value
        index = self.first_gap(variable, value)
        return index < self.gaps[variable].size() and self.gaps[variable][index].low <= value

    def equals(self, view: i32, value: i64) -> i32:
        """The literal `view = value`. Above the root, `value` must lie inside both bounds."""
        store = self.store
        if self.in_gap(view, value):
            return FALSE
        if view & 1:
            view, value = view ^ 1, -value
        at_least, at_most = store.literal(view, value), store.literal(view ^ 1, -value)
        if at_least == FALSE or at_most == FALSE:
            return FALSE
        if at_least == TRUE or at_most == TRUE:
            return at_most if at_least == TRUE else at_least
        index = store.rung_index(view >> 1, value)
        equal = store.ladders[view >> 1][index].equals
        if equal == NONE:
            equal = store.literal(store.add_variable(0, 1), 1)
            store.ladders[view >> 1][index].equals = equal
            if store.journaling:
                store.because(view, value)
                store.record(EQUALITY, store.meaning[equal].view, NONE, store.reason.size() - 1)
                store.reason.pop_back()
            self.clauses.add_binary(equal ^ 1, at_least)
            self.clauses.add_binary(equal ^ 1, at_most)
            clause: vector[i32] = vector[i32]()
            clause.push_back(equal)
            clause.push_back(at_least ^ 1)
            clause.push_back(at_most ^ 1)
            self.clauses.add(clause.data(), 3, PERMANENT)
        return equal

    def find_equals(self, view: i32, value: i64) -> i32:
        """The literal `view = value` if it has a variable of its own, else NONE."""
        if view & 1:
            value = -value
        ladder = cython.address(self.store.ladders[view >> 1])
        index = self.store.rung_index(view >> 1, value)
        if index == ladder[0].size() or ladder[0][index].value != value:
            return NONE
        return self.store.ladders[view >> 1][index].equals

    def because_fixed(self, view: i32) -> None:
        """Add a fixed view's value to the reason, as one literal if there is one."""
        equal = self.find_equals(view, self.store.lb[view])
        if equal != NONE and self.store.truth[equal] > 0:
            self.store.because_literal(equal)
        else:
            self.store.because_bounds(view)

    def exclude(self, view: i32, value: i64) -> bool:
        """Deduce `view ≠ value` from the reason written, if a bound or a literal can say so."""
        store = self.store
        if store.lb[view] <= value <= -store.lb[view ^ 1]:
            equal = self.find_equals(view, value)
            if equal != NONE:
                return store.deduce_literal(equal ^ 1)
            if value == -store.lb[view ^ 1]:
                view, value = view ^ 1, -value
            if value == store.lb[view]:
                store.because(view, value)
                return store.deduce(view, value + 1)
        store.reason.clear()
        return True

    def size(self, view: i32) -> i64:
        """The number of values left."""
        store = self.store
        view &= ~1
        variable = view >> 1
        low, high = store.lb[view], -store.lb[view + 1]
        size: i64 = high - low + 1
        rungs = store.ladders[variable].data()
        for index in range(store.cursor[view], store.cursor[view + 1]):
            if rungs[index].equals != NONE and store.truth[rungs[index].equals] < 0:
                size -= 1
        if variable < self.gaps.size():
            for index in range(self.first_gap(variable, low), self.first_gap(variable, high)):
                size -= self.gaps[variable][index].high - self.gaps[variable][index].low + 1
        return size

    def split(self, view: i32) -> None:
        """Fill `pieces` with the runs of values left, ascending. Clauses must be at fixpoint."""
        store = self.store
        variable, plain = view >> 1, view & ~1
        self.pieces.clear()
        self.pieces.push_back(Range(store.lb[plain], -store.lb[plain + 1]))
        gap: i32 = 0
        gap_end: i32 = 0
        if variable < self.gaps.size():
            gap = self.first_gap(variable, store.lb[plain])
            gap_end = self.first_gap(variable, -store.lb[plain + 1])
        for index in range(store.cursor[plain], store.cursor[plain + 1]):
            rung = store.ladders[variable][index]
            # Both ends of a gap have a rung, so this loop meets every gap.
            while gap < gap_end and self.gaps[variable][gap].low <= rung.value:
                self.cut(self.gaps[variable][gap].low, self.gaps[variable][gap].high)
                gap += 1
            if rung.equals != NONE and store.truth[rung.equals] < 0:
                self.cut(rung.value, rung.value)
        if view & 1:
            count = self.pieces.size()
            for k in range((count + 1) // 2):
                left, right = self.pieces[k], self.pieces[count - 1 - k]
                self.pieces[k] = Range(-right.high, -right.low)
                self.pieces[count - 1 - k] = Range(-left.high, -left.low)

    def cut(self, low: i64, high: i64) -> None:
        """Take a range out of the last of the `pieces`."""
        last = self.pieces.back()
        self.pieces.pop_back()
        if last.low < low:
            self.pieces.push_back(Range(last.low, low - 1))
        self.pieces.push_back(Range(high + 1, last.high))
