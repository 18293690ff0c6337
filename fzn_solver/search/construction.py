"""A first solution by the greedy methods of the constraints themselves, such as packing boxes."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.constructive import Constructive
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import Handle, f64, i32, vector
    from fzn_solver.search.branching import Brancher
    from fzn_solver.search.diving import Annotated
    from fzn_solver.search.portfolio import Strategy
    from fzn_solver.search.tree import Tree

MOST_ATTEMPTS = cython.declare(cython.int, 8)
SHARE = 2.0
FIRST_CONFLICTS = 100  # each attempt may take twice as many as the one before


class Proposals(Brancher):
    """Decides what the first constraint that has a proposal asks for."""

    def __init__(self, engine: Engine) -> None:
        Brancher.__init__(self, engine)
        self.attempt: i32 = 0
        self.handles: vector[Handle]
        for propagator in engine.propagators:
            if isinstance(propagator, Constructive):
                self.handles.push_back(cython.cast(Handle, propagator))

    def decide(self) -> bool:
        for k in range(self.handles.size()):
            proposal = cython.cast(Constructive, self.handles[k]).propose(self.attempt)
            if proposal.view != NONE:
                self.decide_towards(proposal.view, proposal.value)
                return True
        return False


class Construction(Strategy):
    def __init__(self, tree: Tree, brancher: Proposals) -> None:
        Strategy.__init__(self, tree, "construction", SHARE)
        self.brancher: Proposals = brancher

    def ready(self) -> bool:
        return self.tree.incumbent.values.empty() and self.brancher.attempt < MOST_ATTEMPTS

    def weight(self) -> f64:
        return self.share / (1 + self.brancher.attempt)

    def step(self) -> None:
        self.tree.run(self.brancher, FIRST_CONFLICTS << self.brancher.attempt, self.name)
        self.brancher.attempt += 1


def with_construction(tree: Tree, strategies: list[Strategy]) -> list[Strategy]:
    """Put it first, if any constraint can construct; but a warm start keeps its turn."""
    brancher = Proposals(tree.engine)
    if brancher.handles.empty():
        return strategies
    for strategy in strategies:
        if isinstance(strategy, Annotated) and cython.cast(Annotated, strategy).plan.first:
            return [*strategies, Construction(tree, brancher)]
    return [Construction(tree, brancher), *strategies]
