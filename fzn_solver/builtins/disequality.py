"""guard → Σ weight·view ≠ forbidden. Nothing follows until at most one term is unfixed."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.records import Term
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, LIMIT, NONE
    from fzn_solver.native import floor_div, i32, i128, magnitude, vector, wide

# Wider domains lose the value only when a bound reaches it.
MOST_LITERALS = 500


class Disequality(Propagator):
    def __init__(self, engine: Engine) -> None:
        Propagator.__init__(self, engine, CHEAP)
        self.terms: vector[Term]
        self.forbidden: i128
        self.guard: i32

    def propagate(self) -> bool:
        engine = self.engine
        state = engine.truth[self.guard]
        if state < 0:
            return True
        rest = self.forbidden
        unfixed: i32 = NONE
        for k in range(self.terms.size()):
            view = self.terms[k].view
            if engine.lb[view] == -engine.lb[view ^ 1]:
                rest -= wide(self.terms[k].weight) * engine.lb[view]
            elif unfixed != NONE or state == 0:
                return True
            else:
                unfixed = k
        value: i128 = 0
        if unfixed != NONE:
            value = floor_div(rest, self.terms[unfixed].weight)
            rest -= value * self.terms[unfixed].weight
        if rest != 0 or magnitude(value) > LIMIT:
            return True
        for k in range(self.terms.size()):
            if k != unfixed:
                engine.domains.because_fixed(self.terms[k].view)
        if unfixed == NONE:
            return engine.deduce_literal(self.guard ^ 1)
        engine.because_literal(self.guard)
        return engine.domains.exclude(self.terms[unfixed].view, value)


def post_disequality(builder: Builder, terms: vector[Term], forbidden: i128, guard: i32) -> None:
    disequality = Disequality(builder.engine)
    disequality.terms, disequality.forbidden, disequality.guard = terms, forbidden, guard
    for term in terms:
        disequality.subscribe_bounds(term.view)
        if terms.size() == 2:
            builder.encode_values(term.view, MOST_LITERALS)
    disequality.subscribe_literal(guard)
