"""How many conflicts each dive may take."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64, i64

UNLIMITED = cython.declare(f64, 1e18)  # and yet a count of conflicts can be added to it


class Restarts:
    """`kind` is none, constant, linear, geometric or luby, as in the `restart_*` annotations."""

    def __init__(self, kind: str, scale: float = 1.0, base: float = 1.0) -> None:
        self.luby: bool = kind == "luby"
        self.limit: f64 = UNLIMITED if kind == "none" else max(scale, 1.0)
        self.factor: f64 = max(base, 1.0)
        self.step: f64 = self.limit if kind == "linear" else 0.0
        self.u: i64 = 1  # Knuth's "reluctant doubling" pair: v runs through Luby's sequence
        self.v: i64 = 1

    def next(self) -> i64:
        conflicts: i64 = cython.cast(i64, min(self.limit * self.v, UNLIMITED))
        self.limit = self.limit * self.factor + self.step
        if self.luby and self.u & -self.u == self.v:
            self.u, self.v = self.u + 1, 1
        elif self.luby:
            self.v *= 2
        return conflicts
