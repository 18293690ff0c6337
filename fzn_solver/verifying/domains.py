"""The values that each variable may still have. Changes can be taken back."""

from __future__ import annotations

from math import inf

import cython

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import i32, i64, vector
    from fzn_solver.verifying.records import (
        AT_LEAST,
        BELOW,
        EQUAL,
        INFINITE,
        Atom,
        Change,
        Gap,
    )


class Domains:
    def __init__(self) -> None:
        # By variable. No bound lies in a gap.
        self.low: vector[i64]
        self.high: vector[i64]
        self.gaps: vector[vector[Gap]]
        self.trail: vector[Change]
        self.is_empty: bool = False  # whether some variable has no value left
        self.constants: dict[int, int] = {}

    def add(self, ranges: list[tuple[Any, Any]]) -> int:
        """A variable with these sorted ranges. A bound too large to hold is dropped."""
        variable: i32 = self.low.size()
        self.low.push_back(-INFINITE)
        self.high.push_back(INFINITE)
        self.gaps.resize(variable + 1)
        for k in range(1, len(ranges)):
            low, high = max(ranges[k - 1][1] + 1, 2 - INFINITE), min(ranges[k][0] - 1, INFINITE - 2)
            self.gaps[variable].push_back(Gap(low, high))
        if ranges:
            mark = self.trail.size()
            self.narrow(variable, ranges[0][0], ranges[len(ranges) - 1][1])
            self.trail.resize(mark)  # never to be undone
        else:
            self.is_empty = True
        return variable

    def constant(self, value: int) -> int:
        if value not in self.constants:
            if abs(value) >= INFINITE:
                raise ValueError(f"the constant {value} is beyond ±2^62")
            self.constants[value] = self.add([(value, value)])
        return self.constants[value]

    def mark(self) -> i64:
        return self.trail.size()

    def undo(self, mark: i64) -> None:
        """Back to a moment at which no domain was empty."""
        while self.trail.size() > mark:
            change = self.trail.back()
            self.trail.pop_back()
            self.low[change.variable], self.high[change.variable] = change.low, change.high
            self.gaps[change.variable].resize(change.gaps)
        self.is_empty = False

    def first_from(self, x: i32, value: i64, step: i64) -> i64:
        """The nearest number in no gap, upwards or downwards."""
        k: i64 = 0
        while k < self.gaps[x].size():
            gap = self.gaps[x][k]
            k += 1
            if gap.low <= value <= gap.high:
                value, k = gap.high + 1 if step > 0 else gap.low - 1, 0
        return value

    def confine(self, x: i32, low: i64, high: i64) -> None:
        self.trail.push_back(Change(self.low[x], self.high[x], x, self.gaps[x].size()))
        self.low[x] = self.first_from(x, max(low, self.low[x]), 1)
        self.high[x] = self.first_from(x, min(high, self.high[x]), -1)
        self.is_empty |= self.low[x] > self.high[x]

    def truth(self, atom: Atom) -> i32:
        """1 if all values satisfy it, -1 if none does, and else 0."""
        low, high, value = self.low[atom.variable], self.high[atom.variable], atom.value
        truth: i32 = (low >= value) - (high < value)
        if atom.kind >= EQUAL:
            truth = low == value == high
            if not low <= value <= high or self.first_from(atom.variable, value, 1) != value:
                truth = -1
        return -truth if atom.kind & 1 else truth

    def assume(self, atom: Atom) -> None:
        x, value = atom.variable, atom.value
        if self.truth(atom) > 0:
            return
        if atom.kind == AT_LEAST:
            self.confine(x, value, INFINITE)
        elif atom.kind == BELOW:
            self.confine(x, -INFINITE, value - 1)
        elif atom.kind == EQUAL:
            self.confine(x, value, value)
        else:
            self.exclude(x, value, value)

    def exclude(self, x: i32, low: i64, high: i64) -> None:
        self.confine(x, -INFINITE, INFINITE)  # so that `undo` closes the gap
        self.gaps[x].push_back(Gap(low, high))
        self.confine(x, -INFINITE, INFINITE)

    # For reasoning in Python's integers. A missing bound is ±inf.

    def bounds(self, x: i32) -> tuple[Any, Any]:
        low: object = self.low[x]
        high: object = self.high[x]
        return -inf if low == -INFINITE else low, inf if high == INFINITE else high

    def size(self) -> int:
        return self.low.size()

    def next_value(self, x: i32, value: i64) -> i64:
        return self.first_from(x, value + 1, 1)

    def meets(self, x: i32, low: Any, high: Any) -> bool:
        """False only if the variable has no value from `low` to `high`."""
        least, most = self.bounds(x)
        low, high = max(low, least), min(high, most)
        if low <= high and -INFINITE < low < INFINITE:
            low = self.first_from(x, low, 1)
        return bool(low <= high)

    def narrow(self, x: i32, low: Any, high: Any) -> None:
        if not self.meets(x, low, high):
            self.is_empty = True
            return
        first: i64 = max(-INFINITE, min(low, INFINITE - 1))
        last: i64 = min(INFINITE, max(high, 1 - INFINITE))
        if first > self.low[x] or last < self.high[x]:
            self.confine(x, first, last)
