"""The branchers that need no annotation. They can steer towards the best solution."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import LIMIT, NONE
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.search.branching import Brancher, Cursor
    from fzn_solver.search.incumbent import Incumbent


class ByActivity(Brancher):
    """Decides the most active open atom: as in the best solution, or as it last was."""

    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        Brancher.__init__(self, engine)
        self.incumbent: Incumbent = incumbent
        self.guided: bool = True

    def decide(self) -> bool:
        engine = self.engine
        activity = engine.activity
        while not activity.heap.empty():
            atom = activity.heap[0]
            if engine.truth[2 * atom] != 0:
                activity.pop()
                engine.ticks += 16
                continue
            literal = activity.phase[atom]
            bound = engine.meaning[2 * atom]  # always on a variable's positive view
            if self.guided and bound.view >> 1 < self.incumbent.values.size():
                below: bool = self.incumbent.values[bound.view >> 1] < bound.value
                literal = 2 * atom + 1 if below else 2 * atom
            engine.decide(engine.meaning[literal].view, engine.meaning[literal].value)
            return True
        return False


class Remaining(Brancher):
    """Fixes whatever the other branchers left open: the given views first, then all variables."""

    def __init__(self, engine: Engine, incumbent: Incumbent, first: list[int]) -> None:
        Brancher.__init__(self, engine)
        self.incumbent: Incumbent = incumbent
        self.guided: bool = False
        self.cursor: Cursor = Cursor(engine)
        self.order: vector[i32]
        self.listed: i32 = 0  # the variables from here on are not in `order` yet
        for view in first:
            self.order.push_back(view)

    def decide(self) -> bool:
        engine = self.engine
        while self.listed < engine.ladders.size():
            self.order.push_back(2 * self.listed)
            self.listed += 1
        lb = engine.lb.data()
        first = self.cursor.get()
        for k in range(first, self.order.size()):
            view = self.order[k]
            if lb[view] == -lb[view ^ 1]:
                continue
            self.cursor.set(k)
            engine.ticks += k - first
            target: i64 = lb[view]
            if self.incumbent.objective != NONE and view >> 1 == self.incumbent.objective >> 1:
                view = self.incumbent.objective
                target = lb[view]
            elif self.guided and view >> 1 < self.incumbent.values.size():
                target = self.incumbent.value_of(view)
            if target < -(LIMIT >> 2):  # unbounded: small values are likelier to be of use
                target = 0
            self.decide_towards(view, target)
            return True
        return False
