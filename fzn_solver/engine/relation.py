"""The linear form of a deduction: inequalities, of which at least one holds."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import Addend, Row
    from fzn_solver.native import i32, i64, i128, vector


class Relation:
    """A sum has one row. `m ≥ min(x, y)` has two: `x − m ≤ 0` and `y − m ≤ 0`."""

    def __init__(self) -> None:
        self.addends: vector[Addend]
        self.rows: vector[Row]

    def clear(self) -> None:
        self.addends.clear()
        self.rows.clear()

    def add(self, weight: i64, view: i32) -> None:
        """Add a term to the row being written. The weight may have either sign."""
        if weight != 0:
            self.addends.push_back(Addend(max(weight, -weight), view ^ (weight < 0)))

    def at_most(self, limit: i128) -> None:
        """End the row being written."""
        first: i32 = 0 if self.rows.empty() else self.rows.back().end
        self.rows.push_back(Row(limit, first, self.addends.size()))

    def precede(self, tail: i32, head: i32, offset: i64) -> None:
        """Write the row `head ≥ tail + offset`."""
        self.add(1, tail)
        self.add(-1, head)
        self.at_most(-offset)
