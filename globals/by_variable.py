"""A propagator that is told which variable moved, so that a call need not look at them all."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP
    from fzn_solver.native import i32, vector


class ByVariable(Propagator):
    """`visit` runs for each view at first, and when it moves. `propagate` runs only at first,
    unless a visit wakes it.
    """

    def __init__(self, engine: Engine, views: list[int], priority: i32) -> None:
        Propagator.__init__(self, engine, priority)
        self.views: vector[i32]
        for k in range(len(views)):
            self.views.push_back(views[k])
            Watcher(self, k)

    def visit(self, k: i32) -> bool:
        return True

    def is_fixed(self, k: i32) -> bool:
        return self.engine.lb[self.views[k]] == -self.engine.lb[self.views[k] ^ 1]


class Watcher(Propagator):
    def __init__(self, owner: ByVariable, k: i32) -> None:
        Propagator.__init__(self, owner.engine, CHEAP)
        self.owner: ByVariable = owner
        self.k: i32 = k
        self.subscribe_bounds(owner.views[k])

    def propagate(self) -> bool:
        return self.owner.visit(self.k)
