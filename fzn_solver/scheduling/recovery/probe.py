"""Asks the engine what follows from a choice, without paying for what follows in time."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, CHOSEN, LINEAR, Bound
    from fzn_solver.native import i32, i64, u8, vector

MOST_EVENTS = 5000  # in one probe; stopping early only loses conclusions


class Probe:
    """Runs clauses and the builtins, but no resource, and no precedence that leaves a start."""

    def __init__(self, engine: Engine) -> None:
        self.engine: Engine = engine
        self.is_start: vector[u8]  # by variable
        self.is_start.resize(engine.ladders.size(), False)
        self.phases: vector[i32] = engine.activity.phase

    def assume(self, bound: Bound, thorough: bool) -> bool:
        """Open a level with a bound; False if it cannot hold. Unless thorough, only clauses run."""
        engine = self.engine
        engine.open_level()
        if bound.value <= engine.lb[bound.view]:
            return True
        seen: i64 = engine.trail.size()
        if not engine.assign(bound.view, bound.value, CHOSEN, 0):
            return False
        return self.settle(seen) if thorough else engine.clauses.propagate()

    def settle(self, seen: i64) -> bool:
        """Propagate the events from `seen` on. False on a conflict."""
        engine = self.engine
        end = seen + MOST_EVENTS
        while engine.clauses.propagate():
            if engine.trail.size() > end:
                return True
            if seen < engine.trail.size():
                seen += 1
                if not self.relax_edges(engine.trail[seen - 1].view):
                    return False
                continue
            engine.announce()
            if self.is_idle(CHEAP) and self.is_idle(LINEAR):
                return True
            if not cython.cast(Propagator, engine.handles[engine.next_propagator()]).propagate():
                return False
        return False

    def is_idle(self, priority: i32) -> bool:
        return self.engine.heads[priority] == self.engine.queues[priority].size()

    def relax_edges(self, view: i32) -> bool:
        engine = self.engine
        if view >= engine.precedences.triggered.size() or self.is_start[view >> 1]:
            return True
        edges = engine.precedences.triggered[view].data()
        count = engine.precedences.triggered[view].size()
        engine.ticks += count
        for k in range(count):
            if engine.truth[edges[k].guard] > 0 and not engine.precedences.relax(edges + k):
                return False
        return True

    def retract(self) -> None:
        self.engine.backtrack(self.engine.level - 1)

    def close(self) -> None:
        """Search should not mistake the probes for its own last choices."""
        for atom in range(self.phases.size()):
            self.engine.activity.phase[atom] = self.phases[atom]
