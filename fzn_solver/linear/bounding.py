"""The linear relaxation as a propagator.

The simplex method finds a combination of rows: one that no point within the bounds keeps, or the
one that bounds the goal. That single inequality, in integers, then does all the pruning, by the
same rule as any sum. For the goal's row, this is pruning by reduced costs. It is the reason, too.

It subscribes to nothing. A search that wants it wakes it at each node.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import COSTLY, ENDLESS, NONE, ZERO, Bound
    from fzn_solver.linear.combination import Combination
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import (
        INFEASIBLE,
        OPTIMAL,
        Deduction,
        DeductionAddress,
        Premise,
        PremiseAddress,
    )
    from fzn_solver.linear.tableau import Tableau
    from fzn_solver.native import Keyed, f64, floor_div, i32, i64, i128, keyed, sort, vector, wide

LARGEST_WEIGHT = 1e18  # of the combination
COARSENESS = 24  # a reason's costs are kept without so many low bits
# The sizes of the records in the engine's notes.
PREMISE_CELLS = 4
DEDUCTION_CELLS = 3
NODE_TICKS = 300_000  # for the simplex method at a node
ROOT_TICKS = 3_000_000  # and at the root, each time
SCAN_PATIENCE = 2  # looking for broken rows takes one tick for so many of the rest


class Bounding(Propagator):
    def __init__(self, tableau: Tableau) -> None:
        Propagator.__init__(self, tableau.engine, COSTLY)
        self.tableau: Tableau = tableau
        self.program: Program = tableau.program
        self.combination: Combination = Combination(tableau)
        self.order: vector[Keyed]
        self.scan_due: i64 = 0  # the ticks from which a node looks for broken rows again
        self.conflicts: i64 = 0
        self.deductions: i64 = 0
        self.useful: i64 = 0  # the conflicts that it had a part in
        self.last_useful: i64 = NONE  # the engine's backtracks, at the last of them

    def propagate(self) -> bool:
        engine, tableau, simplex = self.engine, self.tableau, self.tableau.simplex
        if tableau.is_current():
            return True
        until = engine.ticks + (NODE_TICKS if engine.level > 0 else ROOT_TICKS)
        while tableau.solve(until - engine.ticks) == OPTIMAL and engine.ticks < until:
            if engine.ticks < self.scan_due and engine.level > 0:
                break
            began = engine.ticks
            found: bool = tableau.take_breached()
            self.scan_due = engine.ticks + (0 if found else SCAN_PATIENCE * (engine.ticks - began))
            if not found:
                break
        if tableau.status == INFEASIBLE:
            above: bool = simplex.value[simplex.witness] > simplex.high[simplex.witness]
            return self.conclude(simplex.witness, 1.0 if above else -1.0)
        if simplex.goal == NONE or simplex.stale or simplex.place[simplex.goal] == NONE:
            return True
        return self.conclude(simplex.goal, simplex.direction)

    def conclude(self, variable: i32, direction: f64) -> bool:
        """From the row that keeps `direction · variable` from falling."""
        engine, program, combination = self.engine, self.program, self.combination
        combination.take_row(variable, -direction, LARGEST_WEIGHT)
        slack = combination.limit
        for column in combination.touched:
            weight = combination.weight[column]
            slack -= wide(weight) * (program.lower(column) if weight > 0 else program.upper(column))
        engine.ticks += 2 * combination.touched.size()
        if slack < 0:
            self.conflicts += 1
            return self.deduce(Bound(1, ZERO), self.note_premises(), NONE, -slack - 1)
        premises: i32 = NONE
        for column in combination.touched:
            weight = combination.weight[column]
            size = wide(weight if weight > 0 else -weight)
            low, high = program.lower(column), program.upper(column)
            if size * (high - low) <= slack or program.is_flow(column):
                continue
            if premises == NONE:
                premises = self.note_premises()
                engine.wake(self.index)
            rise: i64 = floor_div(slack, size)
            bound = (
                program.at_most(column, low + rise)
                if weight > 0
                else program.at_least(column, high - rise)
            )
            if not self.deduce(bound, premises, column, size * (rise + 1) - slack - 1):
                return False
        return True

    def note_premises(self) -> i32:
        """The bounds that the combination leans on, cheapest first, each with what it is worth."""
        engine, program, combination = self.engine, self.program, self.combination
        self.order.clear()
        for column in combination.touched:
            weight, first = combination.weight[column], program.columns.data() + column
            moved = (
                program.lower(column) - first.low
                if weight > 0
                else program.upper(column) - first.high
            )
            if weight != 0 and moved != 0:
                worth = min((wide(weight) * moved >> COARSENESS) + 1, wide(ENDLESS))
                self.order.push_back(keyed(worth, column))
        sort(self.order.begin(), self.order.end())
        place: i32 = engine.notes.size()
        engine.notes.resize(place + 1 + PREMISE_CELLS * self.order.size())
        engine.notes[place] = self.order.size()
        premise = self.premises(place)
        for entry in self.order:
            column = entry.second
            bound = program.at_least(column, program.lower(column))
            if combination.weight[column] < 0:
                bound = program.at_most(column, program.upper(column))
            premise[0] = Premise(bound.value, bound.view, entry.first, column)
            premise += 1
        engine.ticks += combination.touched.size() + 12 * self.order.size()
        return place

    def premises(self, place: i64) -> PremiseAddress:
        return cython.cast(PremiseAddress, self.engine.notes.data() + place + 1)

    def deduction(self, hint: i32) -> DeductionAddress:
        return cython.cast(DeductionAddress, self.engine.notes.data() + hint)

    def deduce(self, bound: Bound, premises: i32, column: i32, excess: i128) -> bool:
        engine = self.engine
        if bound.value <= engine.lb[bound.view]:
            return True
        hint: i32 = engine.notes.size()
        engine.notes.resize(hint + DEDUCTION_CELLS)
        coarse: i64 = min(excess >> COARSENESS, wide(ENDLESS - 1))
        self.deduction(hint)[0] = Deduction(premises, column, coarse)
        self.deductions += 1
        return engine.assign(bound.view, bound.value, self.index, hint)

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """All premises, less the cheapest ones that the excess pays for."""
        engine, deduction = self.engine, self.deduction(hint)
        place, own, excess = deduction.premises, deduction.column, deduction.excess
        premises = self.premises(place)
        for k in range(engine.notes[place]):
            premise = premises + k
            if premise.column == own:
                continue
            if premise.value > engine.root[premise.view] and premise.worth <= excess:
                excess -= premise.worth
            else:
                engine.because(premise.view, premise.value)
        engine.ticks += engine.notes[place]
        self.useful += self.last_useful != engine.backtracks
        self.last_useful = engine.backtracks
