"""Linear rows in integers that hold in every solution. A row is written term by term, then closed.

A column is a variable of the engine, or an atom on one. Bounds are those of the root when the
column is first used. A row with an unbounded or a huge term is left out.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, FALSE, NONE, TRUE, ZERO, Bound
    from fzn_solver.linear.records import (
        LARGEST_SUM,
        LARGEST_TERM,
        LOOSE,
        Coefficient,
        Column,
        Hop,
        Line,
    )
    from fzn_solver.native import ceil_div, floor_div, i32, i64, i128, magnitude, u8, vector, wide


class Program:
    def __init__(self, builder: Builder) -> None:
        self.engine: Engine = builder.engine
        self.columns: vector[Column]
        self.lines: vector[Line]
        self.coefficients: vector[Coefficient]
        self.tours: vector[vector[Hop]]  # each by rising tail
        self.flows: i64 = 0
        self.first_column: vector[i32]  # by variable: the head of the list of its columns
        self.of_variable: vector[i32]  # its own column, or NONE
        self.of_atom: vector[i32]  # likewise
        self.twin: vector[i32]  # by variable: the literal that it only repeats, or NONE
        self.twin.resize(self.engine.ladders.size(), NONE)
        for literal, view in builder.views_of_literals.items():
            self.twin[view >> 1] = literal
        # The sum being written.
        self.weight: vector[i128]  # by column
        self.listed: vector[u8]
        self.touched: vector[i32]
        self.constant: i128 = 0
        self.spoilt: bool = False  # whether a term was unfit, so that it makes no row

    # Columns

    def add_column(self, view: i32, low: i64, high: i64, threshold: i64, is_atom: bool) -> i32:
        column: i32 = self.columns.size()
        self.first_column.resize(self.engine.ladders.size(), NONE)
        following = self.first_column[view >> 1]
        self.columns.push_back(Column(low, high, threshold, view, following, is_atom))
        self.first_column[view >> 1] = column
        self.weight.push_back(0)
        self.listed.push_back(False)
        return column

    def add_flow(self) -> i32:
        self.flows += 1
        column = self.add_column(ZERO, 0, 1, 0, False)
        self.first_column[0] = NONE
        return column

    def is_flow(self, column: i32) -> bool:
        return self.columns[column].view == ZERO

    def is_sure(self, view: i32) -> bool:
        """Whether a view's lower bound is real, and not huge."""
        least = self.engine.lb[view]
        trusted: bool = not self.engine.artificial or self.engine.trusted[view] >= least
        return trusted and magnitude(least) <= LARGEST_TERM

    def lower(self, column: i32) -> i64:
        """At this node."""
        entry = self.columns.data() + column
        least: i64 = self.engine.lb[entry.view]
        return least >= entry.threshold if entry.is_atom else least

    def upper(self, column: i32) -> i64:
        entry = self.columns.data() + column
        most: i64 = -self.engine.lb[entry.view ^ 1]
        if entry.view == ZERO:
            return 1
        return most >= entry.threshold if entry.is_atom else most

    def at_least(self, column: i32, value: i64) -> Bound:
        """The engine's bound for it. An atom can only be asked to be at least 1."""
        entry = self.columns.data() + column
        return Bound(entry.threshold if entry.is_atom else value, entry.view)

    def at_most(self, column: i32, value: i64) -> Bound:
        entry = self.columns.data() + column
        return Bound(1 - entry.threshold if entry.is_atom else -value, entry.view ^ 1)

    def column_of_literal(self, literal: i32) -> i32:
        """NONE if no row has it."""
        view = self.engine.meaning[literal].view
        if self.engine.only[view] == NONE:
            return self.of_atom[literal >> 1] if literal >> 1 < self.of_atom.size() else NONE
        return self.column_of_view(view)

    def column_of_view(self, view: i32) -> i32:
        return self.of_variable[view >> 1] if view >> 1 < self.of_variable.size() else NONE

    # Writing a sum

    def clear(self) -> None:
        for column in self.touched:
            self.weight[column] = 0
            self.listed[column] = False
        self.touched.clear()
        self.constant = 0
        self.spoilt = False

    def add_to(self, column: i32, weight: i128) -> None:
        if not self.listed[column]:
            self.listed[column] = True
            self.touched.push_back(column)
        self.weight[column] += weight

    def add(self, weight: i128, view: i32) -> None:
        lb, variable = self.engine.lb.data(), view >> 1
        weight = -weight if view & 1 else weight
        view &= ~1
        if not (self.is_sure(view) and self.is_sure(view ^ 1)) or magnitude(weight) > LARGEST_TERM:
            self.spoilt = True
        elif lb[view] == -lb[view ^ 1]:
            self.constant += weight * lb[view]
        elif variable < self.twin.size() and self.twin[variable] != NONE:
            self.add_literal(weight, self.twin[variable])
        else:
            self.of_variable.resize(self.engine.ladders.size(), NONE)
            if self.of_variable[variable] == NONE:
                self.of_variable[variable] = self.add_column(
                    view, lb[view], -lb[view ^ 1], 0, False
                )
            self.add_to(self.of_variable[variable], weight)

    def add_literal(self, weight: i128, literal: i32) -> None:
        engine = self.engine
        if literal & 1:
            self.constant += weight
            weight, literal = -weight, literal ^ 1
        bound = engine.meaning[literal]
        if literal == TRUE:
            self.constant += weight
        elif engine.only[bound.view] != NONE:
            self.add(weight, bound.view)
            self.constant -= weight * (bound.value - 1)
        elif engine.truth[literal] != 0:
            self.spoilt |= not self.is_sure(bound.view ^ (engine.truth[literal] < 0))
            self.constant += weight if engine.truth[literal] > 0 else 0
        else:
            self.of_atom.resize(engine.pinned.size(), NONE)
            if self.of_atom[literal >> 1] == NONE:
                self.of_atom[literal >> 1] = self.add_column(bound.view, 0, 1, bound.value, True)
            self.add_to(self.of_atom[literal >> 1], weight)

    def negate(self) -> None:
        self.constant = -self.constant
        for column in self.touched:
            self.weight[column] = -self.weight[column]

    def greatest(self, sign: i32) -> i128:
        """Of the sum's terms, or of their negatives."""
        total: i128 = 0
        for column in self.touched:
            weight = sign * self.weight[column]
            total += weight * (
                self.columns[column].high if weight > 0 else self.columns[column].low
            )
        return total

    # Closing it. The sum stays as it is.

    def at_most_if(self, guard: i32, kind: i32) -> None:
        """guard → sum ≤ 0."""
        big = self.greatest(1) + self.constant
        if big <= 0 or guard == FALSE or self.spoilt:
            return
        if guard == TRUE:
            self.between(-ENDLESS, 0, kind)
            return
        self.add_literal(big, guard)
        self.between(-ENDLESS, big, LOOSE if self.engine.truth[guard] == 0 else kind)
        self.add_literal(-big, guard)

    def between(self, low: i128, high: i128, kind: i32) -> bool:
        """low ≤ sum ≤ high, with ±ENDLESS for no limit. Whether that made a row."""
        divisor: i64 = 0
        for column in self.touched:
            if magnitude(self.weight[column]) > LARGEST_TERM:
                return False
            other: i64 = magnitude(self.weight[column])
            while other != 0 and divisor != 1:
                divisor, other = other, divisor % other
        least, most = -self.greatest(-1), self.greatest(1)
        low = least if low == -ENDLESS else max(least, low - self.constant)
        high = most if high == ENDLESS else min(most, high - self.constant)
        if self.spoilt or divisor == 0 or max(most, -least) > LARGEST_SUM or low > high:
            return False
        if low == least and high == most:
            return False
        first: i32 = self.coefficients.size()
        line = Line(0, 0, 0, first, first, kind, low > least, high < most)
        line.low, line.high = ceil_div(low, divisor), floor_div(high, divisor)
        for column in self.touched:
            weight: i64 = floor_div(self.weight[column], divisor)
            if weight != 0:
                self.coefficients.push_back(Coefficient(weight, column))
        line.end = self.coefficients.size()
        self.lines.push_back(line)
        if line.has_low != line.has_high:
            self.tighten(line.has_high, floor_div(most - least, divisor) - (line.high - line.low))
        self.measure()
        self.engine.ticks += 10 + 6 * self.touched.size()
        return True

    def tighten(self, from_above: bool, excess: i64) -> None:
        """No weight of the last row need exceed the most by which the row can be broken."""
        line = self.lines.data() + self.lines.size() - 1
        for k in range(line.first, line.end):
            entry = self.coefficients.data() + k
            if magnitude(entry.weight) > excess > 0:
                column = self.columns[entry.column]
                change = (excess if entry.weight > 0 else -excess) - entry.weight
                at_top: bool = (entry.weight > 0) == from_above
                worst = column.high if at_top else column.low
                best = column.low if at_top else column.high
                line.high += change * (worst if from_above else best)
                line.low += change * (best if from_above else worst)
                entry.weight += change

    def measure(self) -> None:
        """Find the last row's heaviest weight."""
        line = self.lines.data() + self.lines.size() - 1
        for k in range(line.first, line.end):
            line.heaviest = max(wide(line.heaviest), magnitude(self.coefficients[k].weight))

    def rows(self) -> list[tuple[int, list[tuple[int, int, int | None]], int]]:
        """For tests: low, the terms as (weight, view, an atom's threshold), and high."""
        rows = []
        for line in self.lines:
            terms = []
            for k in range(line.first, line.end):
                column = self.columns[self.coefficients[k].column]
                threshold = column.threshold if column.is_atom else None
                terms.append((self.coefficients[k].weight, column.view, threshold))
            rows.append((line.low, terms, line.high))
        return rows
