"""A constraint that knows a greedy way to satisfy itself, for free search to try first."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import LIMIT, NONE, Bound
    from fzn_solver.native import i32, i64


class Constructive(Propagator):
    def propose(self, attempt: i32) -> Bound:
        """An unfixed view and a value for it, or the view NONE. Attempts should differ."""
        return Bound(0, NONE)


def modest(low: i64, high: i64) -> i64:
    """The least value of a range; but near 0, if it has no real lower bound."""
    return low if low > -(LIMIT >> 2) else min(0, high)
