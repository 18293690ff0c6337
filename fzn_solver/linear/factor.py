"""Solves with a sparse basis: its LU factors, then one more factor for each change of a column.

Elimination takes columns and rows with a single entry first, which leaves little of most bases.
Then it takes the shortest column, and in it the shortest row whose entry is large enough
(Markowitz).
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from math import fabs

    from fzn_solver.engine.records import NONE
    from fzn_solver.linear.records import Entry, Pivot
    from fzn_solver.native import f64, i32, i64, u8, vector

TINY = 1e-12  # counts as 0
LEAST_PIVOT = 1e-9
THRESHOLD = 0.1  # of the largest entry in its column
# The basis is factored afresh after so many changes, or once they hold so many entries.
MOST_CHANGES = 100
ENTRIES_PER_FILLED = 4
ENTRIES_PER_ROW = 12


class Factor:
    """A *place* is a column of the basis. To factor it: `begin`, `put` each entry, `finish`."""

    def __init__(self) -> None:
        self.size: i32 = 0
        # What is left to eliminate.
        self.rows: vector[vector[Entry]]
        self.columns: vector[vector[i32]]  # rows, also those that are done
        self.count: vector[i32]  # by place: its rows that are not done; NONE once it is
        self.is_done: vector[u8]  # by row
        self.single_columns: vector[i32]
        self.single_rows: vector[i32]
        self.open: vector[i32]  # places
        self.slot: vector[i32]  # by place: where the row at hand has it
        # The factors. A finished row stays in `rows`, as its row of U.
        self.pivots: vector[Pivot]
        self.upper: vector[vector[Entry]]  # by place: its column of U
        self.lower: vector[Pivot]
        self.changes: vector[Pivot]
        self.entries: vector[Entry]  # of `lower` and `changes`
        self.filled: i64 = 0  # the entries of L and U
        self.result: vector[f64]
        self.ticks: i64 = 0

    def begin(self, size: i32) -> None:
        self.size = size
        if self.rows.size() < size:
            self.rows.resize(size)
            self.columns.resize(size)
            self.upper.resize(size)
        for k in range(size):
            self.rows[k].clear()
            self.columns[k].clear()
            self.upper[k].clear()
        self.is_done.assign(size, False)
        self.count.assign(size, 0)
        self.slot.assign(size, NONE)
        self.result.assign(size, 0.0)
        self.pivots.clear()
        self.lower.clear()
        self.changes.clear()
        self.entries.clear()
        self.filled = 0

    def put(self, row: i32, place: i32, value: f64) -> None:
        self.rows[row].push_back(Entry(value, place))
        self.columns[place].push_back(row)
        self.count[place] += 1

    def finish(self) -> bool:
        """Eliminate. False if the basis is singular."""
        self.single_columns.clear()
        self.single_rows.clear()
        self.open.clear()
        for k in range(self.size):
            self.open.push_back(k)
            if self.count[k] == 1:
                self.single_columns.push_back(k)
            if self.rows[k].size() == 1:
                self.single_rows.push_back(k)
        while self.pivots.size() < self.size:
            row: i32 = NONE
            if not self.single_columns.empty():
                place = self.single_columns.back()
                self.single_columns.pop_back()
            elif not self.single_rows.empty():
                row = self.single_rows.back()
                self.single_rows.pop_back()
                if self.is_done[row] or self.rows[row].size() != 1:
                    continue
                place = self.rows[row][0].index
            else:
                place = self.shortest_column()
            if self.count[place] != NONE:
                row = self.best_row(place) if row == NONE else row
                if row == NONE or not self.eliminate(row, place):
                    return False
        self.filled += self.entries.size()
        self.ticks += 30 * self.size + 8 * self.filled
        return True

    def shortest_column(self) -> i32:
        best: i32 = NONE
        kept: i32 = 0
        for place in self.open:
            if self.count[place] != NONE:
                self.open[kept] = place
                kept += 1
                if best == NONE or self.count[place] < self.count[best]:
                    best = place
        self.ticks += self.open.size()
        self.open.resize(kept)
        return best

    def find(self, row: i32, place: i32) -> i32:
        entries = self.rows[row].data()
        k: i32 = 0
        while entries[k].index != place:
            k += 1
        self.ticks += k
        return k

    def best_row(self, place: i32) -> i32:
        largest: f64 = 0.0
        for row in self.columns[place]:
            if not self.is_done[row]:
                largest = max(largest, fabs(self.rows[row][self.find(row, place)].value))
        best: i32 = NONE
        for row in self.columns[place]:
            if self.is_done[row] or (
                best != NONE and self.rows[row].size() >= self.rows[best].size()
            ):
                continue
            if fabs(self.rows[row][self.find(row, place)].value) >= THRESHOLD * largest:
                best = row
        return best

    def take(self, row: i32, place: i32) -> f64:
        """Remove an entry."""
        k = self.find(row, place)
        value: f64 = self.rows[row][k].value
        self.rows[row][k] = self.rows[row].back()
        self.rows[row].pop_back()
        return value

    def eliminate(self, row: i32, place: i32) -> bool:
        value = self.take(row, place)
        if fabs(value) < LEAST_PIVOT:
            return False
        self.is_done[row] = True
        self.count[place] = NONE
        first: i32 = self.entries.size()
        for other in self.columns[place]:
            if not self.is_done[other]:
                multiple = self.take(other, place) / value
                self.entries.push_back(Entry(multiple, other))
                if not self.rows[row].empty():
                    self.subtract(other, row, multiple)
                if self.rows[other].size() == 1:
                    self.single_rows.push_back(other)
        if self.entries.size() > first:
            self.lower.push_back(Pivot(1.0, row, place, first, self.entries.size()))
        self.pivots.push_back(Pivot(value, row, place, 0, 0))
        self.filled += self.rows[row].size()
        for entry in self.rows[row]:
            self.upper[entry.index].push_back(Entry(entry.value, row))
            self.count[entry.index] -= 1
            if self.count[entry.index] == 1:
                self.single_columns.push_back(entry.index)
        return True

    def subtract(self, target: i32, row: i32, multiple: f64) -> None:
        slot = self.slot.data()
        for k in range(self.rows[target].size()):
            slot[self.rows[target][k].index] = k
        for entry in self.rows[row]:
            if slot[entry.index] == NONE:
                self.put(target, entry.index, -multiple * entry.value)
            else:
                self.rows[target][slot[entry.index]].value -= multiple * entry.value
        for entry in self.rows[target]:
            slot[entry.index] = NONE
        self.ticks += 2 * self.rows[target].size() + 2 * self.rows[row].size()

    def change(self, place: i32, column: cython.pointer[f64]) -> None:
        """Put a new column, as `forward` gave it, at a place of the basis."""
        first: i32 = self.entries.size()
        for k in range(self.size):
            if k != place and fabs(column[k]) > TINY:
                self.entries.push_back(Entry(column[k], k))
        self.changes.push_back(Pivot(column[place], NONE, place, first, self.entries.size()))
        self.ticks += self.size

    def is_worn(self) -> bool:
        """Whether starting afresh is now cheaper, or safer."""
        most = ENTRIES_PER_FILLED * self.filled + ENTRIES_PER_ROW * self.size
        return self.changes.size() >= MOST_CHANGES or self.entries.size() > most

    def forward(self, values: cython.pointer[f64]) -> None:
        """Solve B·x = values, in place: by row before, and by place after."""
        entries, result = self.entries.data(), self.result.data()
        work: i64 = 3 * self.size
        for pivot in self.lower:
            x = values[pivot.row]
            if x != 0.0:
                work += pivot.end - pivot.first
                for k in range(pivot.first, pivot.end):
                    values[entries[k].index] -= entries[k].value * x
        for step in range(self.size - 1, -1, -1):
            at = self.pivots.data() + step
            x = values[at.row]
            if fabs(x) > TINY:
                x /= at.value
                work += 2 + self.upper[at.place].size()
                for entry in self.upper[at.place]:
                    values[entry.index] -= entry.value * x
                result[at.place] = x
            else:
                result[at.place] = 0.0
        for place in range(self.size):
            values[place] = result[place]
        for pivot in self.changes:
            if fabs(values[pivot.place]) > TINY:
                x = values[pivot.place] / pivot.value
                values[pivot.place] = x
                work += pivot.end - pivot.first
                for k in range(pivot.first, pivot.end):
                    values[entries[k].index] -= entries[k].value * x
        self.ticks += work

    def backward(self, values: cython.pointer[f64]) -> None:
        """Solve y·B = values, in place: by place before, and by row after."""
        entries, result = self.entries.data(), self.result.data()
        work: i64 = 3 * self.size + self.entries.size()
        for step in range(self.changes.size() - 1, -1, -1):
            at = self.changes.data() + step
            y = values[at.place]
            for k in range(at.first, at.end):
                y -= entries[k].value * values[entries[k].index]
            values[at.place] = y / at.value
        for pivot in self.pivots:
            y = values[pivot.place]
            if fabs(y) > TINY:
                y /= pivot.value
                work += 2 + self.rows[pivot.row].size()
                for entry in self.rows[pivot.row]:
                    values[entry.index] -= entry.value * y
                result[pivot.row] = y
            else:
                result[pivot.row] = 0.0
        for step in range(self.lower.size() - 1, -1, -1):
            at = self.lower.data() + step
            y = result[at.row]
            for k in range(at.first, at.end):
                y -= entries[k].value * result[entries[k].index]
            result[at.row] = y
        for row in range(self.size):
            values[row] = result[row]
        self.ticks += work
