"""Adds up the inequalities around a cycle, so that the creeping views cancel.

Start from the inequality that last raised a view, the *head*. Go back along the trail, and replace
each creeping term by the inequality that raised it. Once the head comes round, it cancels too, and
the sum is a conflict; or it partly does, and the sum gives the limit that the head creeps towards.
Dividing by a common factor and rounding, as in a Chvátal-Gomory cut, catches cycles that gain only
by rounding.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.creep.conditions import Conditions
    from fzn_solver.engine.creep.cuts import DRAFT, Cuts
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE, Addend
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import f64, floor_div, i32, i64, i128, magnitude, u8, vector, wide

# Within these, no sum overflows 128 bits.
LARGEST_WEIGHT = cython.declare(f64, 2.0**40)
LARGEST_LIMIT = cython.declare(f64, 2.0**120)
MOST_TERMS = cython.declare(i64, 1 << 22)

MOST_HEADS = cython.declare(i32, 4)  # to try on one cycle
EFFORT = cython.declare(i64, 200)  # ticks for each event of the window and each view


def gcd(a: i64, b: i64) -> i64:
    while b != 0:
        a, b = b, a % b
    return max(a, -a)


class Summation:
    def __init__(self, cuts: Cuts) -> None:
        self.engine: Engine = cuts.engine
        self.cuts: Cuts = cuts
        self.relation: Relation = Relation()
        # The sum: conditions → Σ weight·variable ≤ limit.
        self.conditions: Conditions = Conditions()
        self.weights: vector[i64]  # by variable
        self.variables: vector[i32]  # those whose weight may not be 0
        self.listed: vector[u8]  # by variable
        self.limit: i128 = 0
        self.head: i32 = NONE
        self.start: i32 = 0  # of the window
        self.until: i64 = 0  # the ticks at which it gives up
        self.path: vector[i32]  # events, each a premise of the one before
        self.visited: vector[u8]  # by view

    def find(self, start: i32, position: i32) -> bool:
        """Look for a cycle behind an event. If its sum helps, write that as the cuts' draft."""
        engine = self.engine
        self.start = start
        self.until = engine.ticks + EFFORT * (engine.trail.size() - start + engine.lb.size())
        self.weights.resize(engine.ladders.size(), 0)
        self.listed.resize(engine.ladders.size(), False)
        first = self.trace_cycle(position)
        heads: i32 = 0
        for k in range(first, self.path.size()):
            # Rounding shows only from a view that was divided for.
            if heads < MOST_HEADS and (k == first or self.read(self.path[k]) > 1):
                heads += 1
                if self.sum_from(self.path[k]):
                    self.write_draft()
                    engine.reason.clear()
                    return True
        engine.reason.clear()
        return False

    def trace_cycle(self, position: i32) -> i32:
        """Follow the latest premises until a view repeats. Returns where in `path` it first is."""
        engine, trail = self.engine, self.engine.trail.data()
        self.visited.resize(engine.lb.size(), False)
        self.path.clear()
        while position >= self.start and not self.visited[trail[position].view]:
            if self.read(position) == 0 or engine.ticks > self.until:
                position = NONE
                break
            view = trail[position].view
            self.visited[view] = True
            self.path.push_back(position)
            latest: i32 = NONE
            for addend in self.relation.addends:
                if addend.view != view ^ 1 and self.is_moving(addend.view):
                    least = engine.lb_before(addend.view, position)
                    latest = max(latest, engine.position_of(addend.view, least))
            position = latest
        first: i32 = self.path.size()
        for k in range(self.path.size()):
            self.visited[trail[self.path[k]].view] = False
            if position >= self.start and trail[self.path[k]].view == trail[position].view:
                first = k
        return first

    def read(self, position: i32) -> i64:
        """Get an event's inequality. Returns the weight of its own view there; 0 if it has none."""
        engine, relation = self.engine, self.relation
        relation.clear()
        engine.reason.clear()
        engine.relate(relation, position)
        engine.ticks += 10 + 2 * relation.addends.size()
        weight: i64 = 0
        for addend in relation.addends:
            if addend.weight > LARGEST_WEIGHT:
                return 0
            if addend.view >> 1 == engine.trail[position].view >> 1:
                weight += (
                    -addend.weight if addend.view == engine.trail[position].view else addend.weight
                )
        return max(weight, 0) if relation.rows.size() == 1 else 0

    def is_moving(self, view: i32) -> bool:
        """Whether it rose twice in the window."""
        last = self.engine.last[view]
        if self.engine.eager:
            return last >= self.start
        return last >= self.start and self.engine.trail[last].previous >= self.start

    def view_of(self, variable: i32) -> i32:
        """The view that has a positive weight."""
        return 2 * variable + 1 if self.weights[variable] < 0 else 2 * variable

    def weight_of(self, view: i32) -> i64:
        return -self.weights[view >> 1] if view & 1 else self.weights[view >> 1]

    def sum_from(self, position: i32) -> bool:
        engine, trail = self.engine, self.engine.trail.data()
        for variable in self.variables:
            self.weights[variable], self.listed[variable] = 0, False
        self.variables.clear()
        self.conditions.clear()
        self.limit, self.head = 0, trail[position].view
        if self.read(position) == 0 or not self.combine(1, 1):
            return False
        for at in range(position - 1, self.start - 1, -1):
            view = trail[at].view
            own = self.weight_of(view)
            if own <= 0 or view >> 1 == self.head >> 1 or not self.is_moving(view):
                continue
            other = self.read(at)
            if other == 0:
                continue
            common = gcd(own, other)
            expected = wide(self.weight_of(self.head ^ 1)) * (other // common)
            if engine.ticks > self.until or not self.combine(other // common, own // common):
                return False
            came_round: bool = self.weight_of(self.head ^ 1) != expected
            self.round_down()
            if came_round and self.is_gain():
                return True
        return False

    def combine(self, own: i64, other: i64) -> bool:
        """sum = own·sum + other·relation. False if the numbers grow too large."""
        limit = self.relation.rows[0].limit
        size: f64 = cython.cast(f64, magnitude(self.limit)) * own
        if size + cython.cast(f64, magnitude(limit)) * other > LARGEST_LIMIT:
            return False
        self.limit = self.limit * own + limit * other
        for k in range(self.variables.size() if own > 1 else 0):
            scaled = wide(self.weights[self.variables[k]]) * own
            if magnitude(scaled) > LARGEST_WEIGHT:
                return False
            self.weights[self.variables[k]] = scaled
            self.engine.ticks += 1
        for addend in self.relation.addends:
            variable = addend.view >> 1
            added = wide(addend.weight) * (-other if addend.view & 1 else other)
            if magnitude(self.weights[variable] + added) > LARGEST_WEIGHT:
                return False
            self.weights[variable] += added
            if not self.listed[variable]:
                self.listed[variable] = True
                self.variables.push_back(variable)
        for bound in self.engine.reason:
            self.conditions.add(bound.view, bound.value)
        return self.variables.size() <= MOST_TERMS

    def round_down(self) -> None:
        """Divide by the creeping terms' common factor. Terms that lack it become conditions."""
        engine = self.engine
        factor = self.weight_of(self.head ^ 1)
        for variable in self.variables:
            if factor <= 1:
                return
            engine.ticks += 2
            if self.is_moving(self.view_of(variable)):
                factor = gcd(factor, self.weights[variable])
        if factor <= 1:
            return
        limit = self.limit
        exact: bool = True
        for variable in self.variables:
            view = self.view_of(variable)
            if self.weights[variable] % factor != 0:
                limit -= wide(self.weight_of(view)) * engine.lb[view]
                exact = False
        rounds: bool = floor_div(limit, factor) * factor != limit
        if not exact and not rounds:
            return
        self.limit = floor_div(limit, factor)
        for variable in self.variables:
            view = self.view_of(variable)
            if self.weights[variable] % factor != 0:
                self.conditions.add(view, engine.lb[view])
                self.weights[variable] = 0
            self.weights[variable] //= factor

    def is_gain(self) -> bool:
        """Whether the sum fails, or raises the head by more than the whole window did."""
        engine, head = self.engine, self.head
        slack = self.limit
        for variable in self.variables:
            view = self.view_of(variable)
            slack -= wide(self.weight_of(view)) * engine.lb[view]
        engine.ticks += self.variables.size()
        risen: i64 = 0 if engine.eager else engine.lb[head] - engine.lb_before(head, self.start)
        room = -engine.lb[head ^ 1] - engine.lb[head] - risen
        return slack < max(wide(self.weight_of(head ^ 1)), wide(0)) * max(room, 0)

    def write_draft(self) -> None:
        cuts = self.cuts
        cuts.terms[DRAFT].clear()
        for variable in self.variables:
            view = self.view_of(variable)
            if self.weights[variable] != 0:
                cuts.terms[DRAFT].push_back(Addend(self.weight_of(view), view))
        cuts.conditions[DRAFT] = self.conditions.bounds
        cuts.limits[DRAFT] = self.limit
