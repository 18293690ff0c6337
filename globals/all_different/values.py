"""No value is taken twice. If there are no more values than variables, each is taken."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, NONE
    from fzn_solver.globals.arcs import Arcs
    from fzn_solver.native import i32, i64, vector

# Up to this many takers of a value, a clause for each pair is faster than a propagator.
MOST_PAIRED = 16


class AtMostOne(Propagator):
    def __init__(self, engine: Engine) -> None:
        Propagator.__init__(self, engine, CHEAP)
        self.literals: vector[i32]

    def propagate(self) -> bool:
        engine = self.engine
        truth, literals = engine.truth.data(), self.literals.data()
        engine.ticks += self.literals.size()
        chosen: i32 = NONE
        for k in range(self.literals.size()):
            if truth[literals[k]] > 0:
                chosen = k
                break
        if chosen == NONE:
            return True
        for k in range(self.literals.size()):
            if k != chosen and truth[literals[k]] >= 0:
                bound = engine.meaning[literals[k] ^ 1]
                if not engine.assign(bound.view, bound.value, self.index, literals[chosen]):
                    return False
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        self.engine.because_literal(hint)


def post_values(builder: Builder, choices: Arcs) -> None:
    takers = choices.reversed()
    literals = takers.literal.data()
    for value in range(takers.sources):
        first, end = takers.first[value], takers.first[value + 1]
        if end - first <= MOST_PAIRED:
            for a in range(first, end):
                for b in range(first, a):
                    builder.add_binary(literals[a] ^ 1, literals[b] ^ 1)
        else:
            at_most_one = AtMostOne(builder.engine)
            for a in range(first, end):
                at_most_one.literals.push_back(literals[a])
                at_most_one.subscribe_literal(literals[a])
        if choices.targets <= choices.sources:
            builder.add_clause([literals[a] for a in range(first, end)])
