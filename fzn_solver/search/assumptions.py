"""Bounds that a dive decides before all else, and the *core* of them that a refutation needs."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import CHOSEN, ENDLESS, Bound
    from fzn_solver.native import i64, vector
    from fzn_solver.search.branching import Cursor


class Assumptions:
    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.bounds: vector[Bound]
        self.cursor: Cursor = Cursor(engine)  # those before it hold
        self.core: vector[Bound]  # each as weak as the refutation allows
        self.needed: vector[i64]  # by trail position: the bound that the refutation needs

    def replace(self, bounds: vector[Bound]) -> None:
        """At the root."""
        self.bounds = bounds
        self.cursor.set(0)

    def clear(self) -> None:
        self.bounds.clear()

    def are_open(self) -> bool:
        """Whether one of them does not hold yet."""
        if self.bounds.empty():
            return False
        k, lb = self.cursor.get(), self.engine.lb.data()
        while k < self.bounds.size() and lb[self.bounds[k].view] >= self.bounds[k].value:
            k += 1
        self.cursor.set(k)
        return k < self.bounds.size()

    def decide(self) -> bool:
        """Take the first that is open. False, with `core` set, if the others refute it."""
        bound = self.bounds[self.cursor.get()]
        if bound.value <= -self.engine.lb[bound.view ^ 1]:
            self.engine.decide(bound.view, bound.value)
            return True
        self.find_core(bound)
        return False

    def find_core(self, refuted: Bound) -> None:
        """Follow the reasons for its opposite back to the decisions."""
        engine = self.engine
        self.core.assign(1, refuted)
        self.needed.assign(engine.trail.size(), -ENDLESS)
        engine.because(refuted.view ^ 1, 1 - refuted.value)
        self.absorb()
        for position in range(engine.trail.size() - 1, -1, -1):
            if self.needed[position] > -ENDLESS:
                event = engine.trail.data() + position
                if event.cause == CHOSEN:
                    self.core.push_back(Bound(self.needed[position], event.view))
                else:
                    engine.explain(event, self.needed[position], position)
                    self.absorb()
        engine.ticks += engine.trail.size() >> 1

    def absorb(self) -> None:
        """Mark the events behind the engine's reason as needed."""
        engine = self.engine
        for bound in engine.reason:
            if bound.value <= engine.root[bound.view]:
                engine.rely_on_root(bound.view, bound.value)
            else:
                position = engine.position_of(bound.view, bound.value)
                self.needed[position] = max(self.needed[position], bound.value)
        engine.ticks += 4 * engine.reason.size()
        engine.reason.clear()
