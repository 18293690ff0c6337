"""Runs the rules for a unary resource, each only as often as it pays.

The rules are redundant: something else must keep the tasks apart.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import COSTLY
    from fzn_solver.globals.backoff import Backoff
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.globals.disjunctive.machine import Machine
    from fzn_solver.globals.disjunctive.rules import detectable_precedences, edge_finding, not_last


class Unary(Propagator):
    def __init__(self, tasks: Tasks, before: list[int]) -> None:
        Propagator.__init__(self, tasks.engine, COSTLY)
        self.forward: Machine = Machine(tasks, before)
        self.backward: Machine = Machine(tasks.mirror, before)
        # For detectable precedences, edge-finding and not-last.
        self.precedences: Backoff = Backoff(tasks.engine)
        self.edges: Backoff = Backoff(tasks.engine)
        self.ends: Backoff = Backoff(tasks.engine)
        tasks.subscribe(self)

    def propagate(self) -> bool:
        """After a rule has moved a bound, the cheaper propagators go first. They wake us again."""
        forward, backward = self.forward, self.backward
        events = self.engine.trail.size()
        fresh: bool = False
        if self.precedences.begin():
            fresh = forward.refresh() and backward.refresh()
            if fresh and not self.precedences.end(
                detectable_precedences(forward) and detectable_precedences(backward)
            ):
                return False
        if self.engine.trail.size() == events and self.edges.begin():
            fresh = fresh or (forward.refresh() and backward.refresh())
            if fresh and not self.edges.end(edge_finding(forward) and edge_finding(backward)):
                return False
        if self.engine.trail.size() == events and self.ends.begin():
            fresh = fresh or (forward.refresh() and backward.refresh())
            if fresh and not self.ends.end(not_last(forward) and not_last(backward)):
                return False
        return True
