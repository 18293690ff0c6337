"""A set of bounds that holds only the strongest for each view: laps repeat their conditions."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE, Bound
    from fzn_solver.native import i32, i64, vector


class Conditions:
    def __init__(self) -> None:
        self.bounds: vector[Bound]
        self.place: vector[i32]  # by view: in `bounds`, or NONE

    def clear(self) -> None:
        for bound in self.bounds:
            self.place[bound.view] = NONE
        self.bounds.clear()

    def add(self, view: i32, value: i64) -> None:
        if self.place.size() <= view:
            self.place.resize(view + 1, NONE)
        if self.place[view] == NONE:
            self.place[view] = self.bounds.size()
            self.bounds.push_back(Bound(value, view))
        elif self.bounds[self.place[view]].value < value:
            self.bounds[self.place[view]].value = value
