"""guard → Σ weight·view ≤ limit, by bounds.

The slack is the limit less the least possible sum. No term may exceed its own least by more than
the slack. The engine keeps the slack up to date, and lets the propagator sleep while even the
widest term fits in it. Sums too large for that in 64 bits are recomputed in 128.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.records import Term
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, ENDLESS, LINEAR, NONE, EventAddress
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import (
        Keyed,
        floor_div,
        i32,
        i64,
        i128,
        keyed,
        magnitude,
        sort,
        vector,
        wide,
    )

MOST_CHEAP = cython.declare(i64, 4)  # terms; with more, it runs after the cheap propagators


class Inequality(Propagator):
    def __init__(self, engine: Engine, priority: i32) -> None:
        Propagator.__init__(self, engine, priority)
        self.terms: vector[Term]  # widest first
        self.bounds: vector[i64]  # scratch for `explain`
        self.limit: i128
        self.reach: i128  # the widest span
        self.guard: i32
        self.incremental: bool  # whether the engine keeps the slack, less `reach`, as headroom

    def slack(self) -> i128:
        if self.incremental:
            return self.engine.headroom[self.index] + self.reach
        slack = self.limit
        for term in self.terms:
            slack -= wide(term.weight) * self.engine.lb[term.view]
        self.engine.ticks += self.terms.size()
        return slack

    def propagate(self) -> bool:
        engine = self.engine
        state = engine.truth[self.guard]
        if state < 0:
            return True
        slack = self.slack()
        if slack < 0:
            off = engine.meaning[self.guard ^ 1]
            return engine.assign(off.view, off.value, self.index, NONE)
        if state == 0:
            return True
        lb, terms = engine.lb.data(), self.terms.data()
        size = self.terms.size()
        k: i32 = 0
        while k < size and terms[k].span > slack:
            view = terms[k].view
            if wide(terms[k].weight) * (-lb[view ^ 1] - lb[view]) > slack:
                rise: i64 = slack if terms[k].weight == 1 else floor_div(slack, terms[k].weight)
                engine.assign(view ^ 1, -lb[view] - rise, self.index, k)
            k += 1
        engine.ticks += k
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """Name the other terms' bounds, lowered as far as the sum still exceeds the limit."""
        engine = self.engine
        terms, size = self.terms.data(), self.terms.size()
        self.bounds.resize(size)
        bounds = self.bounds.data()
        excess = -self.limit - 1
        for k in range(size):
            if k == hint:
                bounds[k] = 1 - value
            elif engine.last[terms[k].view] < position:
                bounds[k] = engine.lb[terms[k].view]
            else:
                bounds[k] = engine.lb_before(terms[k].view, position)
            excess += wide(terms[k].weight) * bounds[k]
        if hint != NONE:
            engine.because_literal(self.guard)
        engine.ticks += 2 * size
        # Dropping a bound is worth more than weakening one, and the narrow terms drop cheapest.
        place = engine.reason.size()  # of the widest term that stays
        widest: i32 = NONE
        for k in range(size - 1, -1, -1):
            if k == hint or bounds[k] <= terms[k].least:
                continue
            root = min(bounds[k], engine.root[terms[k].view])
            cost = wide(terms[k].weight) * (bounds[k] - root)
            if cost <= excess and (root <= engine.trusted[terms[k].view] or not engine.artificial):
                excess -= cost
                engine.because(terms[k].view, root)
            else:
                engine.because(terms[k].view, bounds[k])
                place, widest = engine.reason.size() - 1, k
        if widest != NONE and excess >= terms[widest].weight:
            drop = min(floor_div(excess, terms[widest].weight), wide(ENDLESS >> 1))
            engine.reason[place].value -= drop

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        if self.engine.was_true(self.guard, position):
            self.engine.because_literal(self.guard)
            for term in self.terms:
                relation.add(term.weight, term.view)
            relation.at_most(self.limit)

    def reads_trusted(self, position: i32) -> bool:
        engine, guard = self.engine, self.engine.meaning[self.guard]
        trusted: bool = engine.truth[self.guard] <= 0 or guard.value <= engine.trusted[guard.view]
        for term in self.terms:
            trusted = trusted and engine.lb_before(term.view, position) <= engine.trusted[term.view]
        return trusted


def post_inequality(engine: Engine, terms: vector[Term], limit: i128, guard: i32) -> None:
    order: vector[Keyed] = vector[Keyed]()
    total = magnitude(limit)
    for k in range(terms.size()):
        view = terms[k].view
        low, high = engine.lb[view], -engine.lb[view ^ 1]
        terms[k].span = wide(terms[k].weight) * (high - low)
        terms[k].least = min(low, engine.trusted[view]) if engine.artificial else low
        total += 2 * wide(terms[k].weight) * (magnitude(low) + magnitude(high))
        order.push_back(keyed(-min(terms[k].span, wide(ENDLESS)), k))
    sort(order.begin(), order.end())
    inequality = Inequality(engine, CHEAP if terms.size() <= MOST_CHEAP else LINEAR)
    inequality.limit, inequality.guard = limit, guard
    inequality.terms.reserve(terms.size())
    for entry in order:
        inequality.terms.push_back(terms[entry.second])
        inequality.reach = max(inequality.reach, terms[entry.second].span)
    for k in range(terms.size()):
        if inequality.terms[k].span >= ENDLESS:  # sorted as equals above
            inequality.terms[k].span = inequality.reach
    if total < ENDLESS:
        engine.headroom[inequality.index] = inequality.slack() - inequality.reach
        inequality.incremental = True
    for term in terms:
        inequality.subscribe_weighted(term.view, term.weight if inequality.incremental else 0)
    inequality.subscribe_literal(guard)
