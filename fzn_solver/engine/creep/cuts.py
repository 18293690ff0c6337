"""The sums of cycles, kept as constraints: conditions → Σ weight·view ≤ limit.

A clause learnt from a cycle speaks of the other terms' present bounds, so search would meet the
cycle again for each of their values. The sum covers them all, and can be part of a further cycle.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import (
        LINEAR,
        NONE,
        Addend,
        Bound,
        EventAddress,
        Subscription,
    )
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import floor_div, i32, i64, i128, u8, vector, wide

DRAFT = 0  # the place at which a new cut is written
MOST_CUTS = cython.declare(i32, 64)
MOST_IDLE = cython.declare(i64, 4096)  # calls in which a cut does nothing, before it is dropped
MOST_PRUNED = cython.declare(i32, 16)  # by one cut in one call, since each reason is as long as it
NARROW = cython.declare(i64, 16)  # clauses do as well as a cut on domains up to this width


class Cuts(Propagator):
    def __init__(self, engine: Engine) -> None:
        Propagator.__init__(self, engine, LINEAR)
        # By cut.
        self.terms: vector[vector[Addend]]
        self.conditions: vector[vector[Bound]]
        self.limits: vector[i128]
        self.scopes: vector[i64]  # the serial of the scope whose edges it may rest on, or NONE
        self.used: vector[i64]  # `calls` when it last deduced something
        self.terms.resize(1)
        self.conditions.resize(1)
        self.limits.resize(1)
        self.scopes.resize(1)
        self.used.resize(1)
        self.heard: vector[u8]  # by view: whether it is subscribed
        self.calls: i64 = 0

    def adopt(self) -> bool:
        """Enforce the draft, and keep it if it says more than a clause could."""
        engine = self.engine
        wide_terms: i32 = 0
        for term in self.terms[DRAFT]:
            wide_terms += -engine.root[term.view ^ 1] - engine.root[term.view] > NARROW
        if wide_terms > 1 or engine.eager:
            self.keep()
        return self.enforce(DRAFT)

    def keep(self) -> None:
        """Copy the draft to a free place, or else over the cut that has been idle longest."""
        engine = self.engine
        cut: i32 = self.terms.size()
        for other in range(1, self.terms.size()):
            if not self.is_live(other):
                cut = other
                break
            if self.terms.size() > MOST_CUTS and (other == 1 or self.used[other] < self.used[cut]):
                cut = other
        if cut == self.terms.size():
            self.terms.resize(cut + 1)
            self.conditions.resize(cut + 1)
            self.limits.resize(cut + 1)
            self.scopes.resize(cut + 1)
            self.used.resize(cut + 1)
        self.terms[cut], self.conditions[cut] = self.terms[DRAFT], self.conditions[DRAFT]
        self.limits[cut], self.used[cut] = self.limits[DRAFT], self.calls
        self.scopes[cut] = engine.marks[0].serial if engine.floor > 0 else NONE
        for term in self.terms[cut]:
            self.listen(term.view)
        for condition in self.conditions[cut]:
            self.listen(condition.view)

    def listen(self, view: i32) -> None:
        """Unlike `subscribe`, also to a view that is fixed just now."""
        engine = self.engine
        self.heard.resize(engine.lb.size(), False)
        if engine.subscriptions.size() <= view:
            engine.subscriptions.resize(view + 1)
            engine.weighted.resize(view + 1, False)
        if not self.heard[view]:
            self.heard[view] = True
            engine.subscriptions[view].push_back(Subscription(0, self.index))

    def is_live(self, cut: i32) -> bool:
        engine, scope = self.engine, self.scopes[cut]
        if scope != NONE and (engine.floor == 0 or engine.marks[0].serial != scope):
            return False
        return self.calls - self.used[cut] < MOST_IDLE

    def propagate(self) -> bool:
        self.calls += 1
        consistent: bool = True
        for cut in range(1, self.terms.size()):
            consistent = consistent and (not self.is_live(cut) or self.enforce(cut))
        return consistent

    def enforce(self, cut: i32) -> bool:
        engine, lb = self.engine, self.engine.lb.data()
        undecided = Bound(0, NONE)
        for condition in self.conditions[cut]:
            engine.ticks += 1
            if lb[condition.view] < condition.value:
                if undecided.view != NONE or -lb[condition.view ^ 1] < condition.value:
                    return True
                undecided = condition
        terms, size = self.terms[cut].data(), self.terms[cut].size()
        slack = self.limits[cut]
        for k in range(size):
            slack -= wide(terms[k].weight) * lb[terms[k].view]
        engine.ticks += 2 * size
        if slack < 0:
            self.because_terms(cut, NONE, -slack - 1)
            if undecided.view == NONE:
                return engine.fail()
            return engine.deduce(undecided.view ^ 1, 1 - undecided.value)
        pruned: i32 = 0
        for k in range(size if undecided.view == NONE else 0):
            view, weight = terms[k].view, terms[k].weight
            if pruned < MOST_PRUNED and wide(weight) * (-lb[view ^ 1] - lb[view]) > slack:
                pruned += 1
                rise = floor_div(slack, weight)
                self.because_terms(cut, k, (rise + 1) * weight - slack - 1)
                engine.deduce_wide(view ^ 1, -lb[view] - rise)
        return True

    def because_terms(self, cut: i32, skip: i32, excess: i128) -> None:
        """Name the conditions that hold, and the terms' bounds, lowered by up to `excess`."""
        engine, terms = self.engine, self.terms[cut].data()
        self.used[cut] = self.calls
        for condition in self.conditions[cut]:
            if engine.lb[condition.view] >= condition.value:
                engine.because(condition.view, condition.value)
        for k in range(self.terms[cut].size()):
            view, weight = terms[k].view, terms[k].weight
            if k != skip:
                least = min(engine.trusted[view], engine.root[view])
                least = least if engine.artificial else engine.root[view]
                drop: i64 = min(floor_div(excess, weight), wide(engine.lb[view] - least))
                excess -= wide(drop) * weight
                engine.because(view, engine.lb[view] - drop)

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        """Find a cut that gives the bound."""
        engine = self.engine
        for cut in range(1, self.terms.size()):
            applies: bool = self.is_live(cut)
            for condition in self.conditions[cut]:
                applies = applies and engine.lb_before(condition.view, position) >= condition.value
            if not applies:
                continue
            slack = self.limits[cut]
            for term in self.terms[cut]:
                own: bool = term.view == event[0].view ^ 1
                least = 1 - event[0].value if own else engine.lb_before(term.view, position)
                slack -= wide(term.weight) * least
            engine.ticks += self.terms[cut].size()
            if slack < 0:
                for term in self.terms[cut]:
                    relation.add(term.weight, term.view)
                relation.at_most(self.limits[cut])
                for condition in self.conditions[cut]:
                    engine.because(condition.view, condition.value)
                return
