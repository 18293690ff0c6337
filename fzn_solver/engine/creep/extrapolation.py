"""Repeats a window of events many times at once.

Give each creeping view a *pace*, at most what the window raised it by. Suppose that each event
would still follow if its premises and its conclusion were all `t` paces higher, for each `t` up to
`repeats`. Then the window ends where its next repetition can begin, so by induction each view ends
`repeats` paces higher. With no limit on `t`, that is a conflict.

An event follows if each row of its relation gives its bound. A row whose premises keep pace always
does. One that falls behind, such as the fixed option of a minimum, has a margin that runs out.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.creep.conditions import Conditions
    from fzn_solver.engine.creep.records import Move
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, STORED, Bound, saturated
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import floor_div, i32, i64, i128, u8, vector, wide

LEAST_REPEATS = cython.declare(i64, 4)  # a row that allows fewer slows its view down instead
MOST_PASSES = cython.declare(i32, 64)  # in search of the paces
MOST_ADDENDS = cython.declare(i64, 1_000_000)


class Extrapolation:
    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.start: i32 = 0  # of the window
        self.moves: vector[Move]  # the events that lead to the suspect, latest first
        self.relation: Relation = Relation()  # the rows of them all
        self.premises: vector[Bound]  # and their conditions
        self.margins: vector[i128]  # by row: how much more it gives than its event needs
        self.views: vector[i32]  # those that are wanted
        # By view.
        self.wanted: vector[u8]
        self.pace: vector[i64]
        self.top: vector[i64]  # the bound of its latest move
        self.repeats: i64 = 0
        self.gaining: bool = False  # whether some row runs ahead of its view
        self.conditions: Conditions = Conditions()

    def find(self, start: i32, position: i32) -> bool:
        """Whether the events behind one can be repeated to some gain. If so, `jump` does it."""
        engine = self.engine
        self.start = start
        for view in self.views:
            self.wanted[view], self.pace[view] = False, 0
        self.views.clear()
        self.wanted.resize(engine.lb.size(), False)
        self.pace.resize(engine.lb.size(), 0)
        self.top.resize(engine.lb.size(), 0)
        if not self.gather(position):
            return False
        settled: bool = False
        for _ in range(MOST_PASSES):
            settled = settled or self.settle()
        if not settled:
            return False
        for view in self.views:
            needed = 0 if engine.eager else engine.lb[view] - engine.lb_before(view, start)
            reached = self.top[view] + wide(self.repeats) * self.pace[view]
            if self.pace[view] > 0 and reached > engine.lb[view] + needed:
                return True
        return False

    def want(self, view: i32) -> None:
        if not self.wanted[view] and self.engine.last[view] >= self.start:
            self.wanted[view] = True
            self.top[view] = -ENDLESS
            self.views.push_back(view)

    def gather(self, position: i32) -> bool:
        """List the moves and their margins, and give each view the pace that the window shows."""
        engine, relation = self.engine, self.relation
        relation.clear()
        self.moves.clear()
        self.premises.clear()
        self.margins.clear()
        self.want(engine.trail[position].view)
        for at in range(position, self.start - 1, -1):
            event = engine.trail[at]
            if not self.wanted[event.view]:
                continue
            if self.top[event.view] == -ENDLESS:
                self.top[event.view] = event.value
                self.pace[event.view] = event.value - engine.lb_before(event.view, self.start)
            move = Move(at, relation.rows.size(), 0, self.premises.size(), 0)
            engine.relate(relation, at)
            for bound in engine.reason:
                self.premises.push_back(bound)
            engine.reason.clear()
            move.end_row, move.end_condition = relation.rows.size(), self.premises.size()
            self.moves.push_back(move)
            if move.first_row == move.end_row:
                self.pace[event.view] = 0
            for index in range(move.first_row, move.end_row):
                row = relation.rows[index]
                margin = -row.limit - 1
                for k in range(row.first, row.end):
                    addend = relation.addends[k]
                    if addend.view == event.view ^ 1:
                        margin += wide(addend.weight) * (1 - event.value)
                    else:
                        margin += wide(addend.weight) * engine.lb_before(addend.view, at)
                        self.want(addend.view)
                self.margins.push_back(margin)
                engine.ticks += 10 + 4 * (row.end - row.first)
                if margin < 0:
                    self.pace[event.view] = 0
            if relation.addends.size() + self.premises.size() > MOST_ADDENDS + engine.trail.size():
                return False
        return True

    def settle(self) -> bool:
        """Slow down each view whose rows fall behind. True if none had to, with `repeats` set."""
        engine, addends, pace = self.engine, self.relation.addends.data(), self.pace.data()
        least: i64 = 1 if engine.eager else LEAST_REPEATS
        settled: bool = True
        self.repeats, self.gaining = ENDLESS, False
        for m in range(self.moves.size() - 1, -1, -1):
            view = engine.trail[self.moves[m].position].view
            for index in range(self.moves[m].first_row, self.moves[m].end_row):
                if pace[view] == 0:
                    break
                row = self.relation.rows[index]
                own: i128 = 0
                supply: i128 = 0
                for k in range(row.first, row.end):
                    if addends[k].view == view ^ 1:
                        own += addends[k].weight
                    else:
                        supply += wide(addends[k].weight) * pace[addends[k].view]
                engine.ticks += row.end - row.first
                deficit = own * pace[view] - supply
                self.gaining = self.gaining or deficit < 0
                if deficit > 0:
                    repeats: i64 = min(floor_div(self.margins[index], deficit), wide(ENDLESS - 1))
                    self.repeats = min(self.repeats, repeats)
                    if repeats < least:
                        pace[view], settled = floor_div(supply, own), False
        return settled

    def jump(self) -> bool:
        """Raise the views. False on a conflict."""
        engine, conditions, pace = self.engine, self.conditions, self.pace.data()
        conditions.clear()
        for move in self.moves:
            view = engine.trail[move.position].view
            if pace[view] == 0:
                continue
            # If no row runs ahead, the induction may as well begin far below any solution.
            if self.gaining and engine.trail[move.position].previous < self.start:
                conditions.add(view, engine.trail[move.position].old)
            for k in range(move.first_condition, move.end_condition):
                conditions.add(self.premises[k].view, self.premises[k].value)
            first = self.relation.rows[move.first_row].first
            for k in range(first, self.relation.rows[move.end_row - 1].end):
                premise = self.relation.addends[k].view
                if premise != view ^ 1 and pace[premise] == 0:
                    conditions.add(premise, engine.lb_before(premise, move.position))
        for bound in conditions.bounds:
            engine.because(bound.view, bound.value)
        if self.repeats == ENDLESS:
            return engine.fail()
        place: i32 = engine.stored.size()  # all share one reason
        for view in self.views:
            value: i64 = saturated(self.top[view] + wide(self.repeats) * pace[view])
            if pace[view] == 0 or value <= engine.lb[view]:
                continue
            if place == engine.stored.size():
                if not engine.deduce(view, value):
                    return False
            elif not engine.assign(view, value, STORED, place):
                return False
        return True
