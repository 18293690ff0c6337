"""How far the precedences keep other views above one view: longest paths, by Bellman and Ford."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import TRUE, Edge
    from fzn_solver.native import i32, i64, magnitude, u8, vector
    from fzn_solver.scheduling.recovery.rows.records import LARGE, OPEN

MOST_RELAXATIONS = 30_000_000  # in all. Any path gives a true lag, so the search may stop early.


class Distances:
    def __init__(self, engine: Engine) -> None:
        self.leaving: vector[vector[Edge]]  # by view
        self.leaving.resize(engine.lb.size())
        for edge in engine.precedences.edges:
            if edge.guard == TRUE and magnitude(edge.offset) <= LARGE:
                self.leaving[edge.tail].push_back(edge)
        self.distance: vector[i64]  # by view: it is at least the source plus this
        self.distance.resize(engine.lb.size(), -OPEN)
        self.is_queued: vector[u8]
        self.is_queued.resize(engine.lb.size(), False)
        self.reached: vector[i32]  # the queue, kept whole to undo the distances
        self.budget: i64 = MOST_RELAXATIONS

    def measure_from(self, source: i32) -> None:
        for view in self.reached:
            self.distance[view] = -OPEN
            self.is_queued[view] = False
        self.reached.assign(1, source)
        self.distance[source] = 0
        done: i64 = 0
        while done < self.reached.size() and self.budget > 0:
            view = self.reached[done]
            done += 1
            self.is_queued[view] = False
            self.budget -= self.leaving[view].size()
            for edge in self.leaving[view]:
                lag = min(self.distance[view] + edge.offset, LARGE)
                if lag > max(self.distance[edge.head], -LARGE):
                    self.distance[edge.head] = lag
                    if not self.is_queued[edge.head]:
                        self.is_queued[edge.head] = True
                        self.reached.push_back(edge.head)
