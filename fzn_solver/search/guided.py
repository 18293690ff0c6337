"""The branchers that need no annotation. They can steer towards the best solution."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.native import i32, i64, u8, vector
    from fzn_solver.search.branching import Brancher, Cursor
    from fzn_solver.search.incumbent import Incumbent
    from fzn_solver.search.records import FAR


def values_left(engine: Engine, literal: i32) -> i64:
    """How much of its variable's range an open literal would leave."""
    bound = engine.meaning[literal]
    return 1 - engine.lb[bound.view ^ 1] - bound.value


class ByActivity(Brancher):
    """Decides the most active open atom: as in the best solution, or else as it last was.

    With `narrowing`, it takes the smaller part of the domain instead, which fails sooner.
    """

    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        Brancher.__init__(self, engine)
        self.incumbent: Incumbent = incumbent
        self.guided: bool = True
        self.narrowing: bool = False
        self.booleans_only: bool = False

    def most_active(self) -> i32:
        """The open atom to decide, or NONE."""
        engine = self.engine
        activity = engine.activity
        while not activity.heap.empty():
            atom: i32 = activity.heap[0]
            if engine.truth[2 * atom] == 0 and not (
                self.booleans_only and engine.only[engine.meaning[2 * atom].view] == NONE
            ):
                return atom
            activity.pop()
            engine.ticks += 16
        return NONE

    def decide(self) -> bool:
        engine, atom = self.engine, self.most_active()
        if atom == NONE:
            return False
        literal = engine.activity.phase[atom]
        bound = engine.meaning[2 * atom]  # always on a variable's positive view
        if self.guided and bound.view >> 1 < self.incumbent.values.size():
            below: bool = self.incumbent.values[bound.view >> 1] < bound.value
            literal = 2 * atom + 1 if below else 2 * atom
        elif self.narrowing and values_left(engine, literal ^ 1) < values_left(engine, literal):
            literal ^= 1
        engine.decide(engine.meaning[literal].view, engine.meaning[literal].value)
        return True


class Deepest(ByActivity):
    """Steers towards the longest trail that had no conflict (Biere and Fleury 2020).

    Saved phases drift with each conflict. This *target* stays until search has got further.
    """

    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        ByActivity.__init__(self, engine, incumbent)
        self.target: vector[i64]  # by view: its bound on that trail
        self.record: i64 = 0  # that trail's length above the root
        self.copied: i64 = 0  # the events before this one are in `target`,
        self.backtracks: i64 = NONE  # if the engine has not backtracked since

    def decide(self) -> bool:
        engine = self.engine
        if engine.level > 0 and engine.trail.size() - engine.marks[0].trail > self.record:
            self.note_record()
        atom = self.most_active()
        if atom == NONE:
            return False
        literal = engine.activity.phase[atom]
        other = engine.meaning[literal ^ 1]
        if other.view < self.target.size() and self.target[other.view] >= other.value:
            literal ^= 1
        engine.decide(engine.meaning[literal].view, engine.meaning[literal].value)
        return True

    def start_afresh(self, side: int) -> None:
        """At the root: aim at every variable's greatest value (side 0) or least (1), or at none."""
        engine = self.engine
        self.record = 0
        self.target.assign(engine.lb.size(), -ENDLESS)
        for view in range(side, engine.lb.size() if side < 2 else 0, 2):
            self.target[view] = -engine.lb[view ^ 1]
        engine.ticks += engine.lb.size()

    def note_record(self) -> None:
        engine = self.engine
        if self.backtracks != engine.backtracks:
            self.backtracks, self.copied = engine.backtracks, engine.marks[0].trail
        self.target.resize(engine.lb.size(), -ENDLESS)
        for position in range(self.copied, engine.trail.size()):
            view, value = engine.trail[position].view, engine.trail[position].value
            self.target[view] = value
            self.target[view ^ 1] = min(self.target[view ^ 1], -value)
        engine.ticks += engine.trail.size() - self.copied
        self.copied = engine.trail.size()
        self.record = self.copied - engine.marks[0].trail


class Remaining(Brancher):
    """Fixes whatever the other branchers left open: the given views first, then all variables.

    Variables that others define come late, and the objective last of all. So an objective does not
    change the way to the first solution.
    """

    def __init__(self, engine: Engine, incumbent: Incumbent, first: list[int]) -> None:
        Brancher.__init__(self, engine)
        self.incumbent: Incumbent = incumbent
        self.guided: bool = False
        self.cursor: Cursor = Cursor(engine)
        self.order: vector[i32]
        self.listed: i32 = 0  # the variables from here on are not in `order` yet
        for view in first:
            self.order.push_back(view)
        self.late: vector[u8]  # by variable

    def postpone(self, views: list[int]) -> None:
        """Before search: name the views that others define."""
        self.late.resize(self.engine.ladders.size(), False)
        for view in views:
            self.late[view >> 1] = True

    def list_variables(self) -> None:
        count: i32 = self.engine.ladders.size()
        objective = self.incumbent.objective
        self.late.resize(count, False)
        for late in range(2):
            for variable in range(self.listed, count):
                if self.late[variable] == late and variable != objective >> 1:
                    self.order.push_back(2 * variable)
        if self.listed == 0 and objective != NONE:
            self.order.push_back(objective)
        self.listed = count

    def decide(self) -> bool:
        engine = self.engine
        if self.listed < engine.ladders.size():
            self.list_variables()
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
            if target < -FAR:  # unbounded: small values are likelier to be of use
                target = 0
            self.decide_towards(view, target)
            return True
        return False
