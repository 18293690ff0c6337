"""The tour lies within one strongly connected component (Francis and Stuckey 2014), in O(arcs).

A node that a visited node cannot reach, or be reached from, is left out. The reason is that no
arc leaves the reached set, which holds for any order of the nodes inside it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import COSTLY
    from fzn_solver.globals.arcs import Arcs
    from fzn_solver.globals.backoff import Backoff
    from fzn_solver.native import i32, u8, vector


class Reach(Propagator):
    def __init__(self, engine: Engine, arcs: Arcs) -> None:
        Propagator.__init__(self, engine, COSTLY)
        self.forward: Arcs = arcs
        self.backward: Arcs = arcs.reversed()
        self.backoff: Backoff = Backoff(engine)
        self.loop: vector[i32]  # by node: the literal that leaves it out
        self.reached: vector[u8]
        self.queue: vector[i32]  # the nodes reached
        for node in range(arcs.sources):
            self.loop.push_back(arcs.find(node, node))
        for literal in arcs.literal:
            self.subscribe_literal(literal ^ 1)

    def propagate(self) -> bool:
        if self.backoff.begin():
            for root in range(self.loop.size()):
                if self.engine.truth[self.loop[root]] < 0:
                    return self.backoff.end(
                        self.spread(self.forward, root) and self.spread(self.backward, root)
                    )
        return True

    def spread(self, arcs: Arcs, root: i32) -> bool:
        engine, truth = self.engine, self.engine.truth.data()
        self.reached.assign(arcs.sources, False)
        self.reached[root] = True
        self.queue.assign(1, root)
        done: i32 = 0
        while done < self.queue.size() < arcs.sources:
            node = self.queue[done]
            done += 1
            engine.ticks += arcs.first[node + 1] - arcs.first[node]
            for arc in range(arcs.first[node], arcs.first[node + 1]):
                if truth[arcs.literal[arc]] >= 0 and not self.reached[arcs.target[arc]]:
                    self.reached[arcs.target[arc]] = True
                    self.queue.push_back(arcs.target[arc])
        for node in range(arcs.sources):
            if not self.reached[node] and truth[self.loop[node]] <= 0:
                engine.because_literal(self.loop[root] ^ 1)
                self.because_closed(arcs)
                if not engine.deduce_literal(self.loop[node]):
                    return False
        return True

    def because_closed(self, arcs: Arcs) -> None:
        for node in self.queue:
            self.engine.ticks += arcs.first[node + 1] - arcs.first[node]
            for arc in range(arcs.first[node], arcs.first[node + 1]):
                if not self.reached[arcs.target[arc]]:
                    self.engine.because_literal(arcs.literal[arc] ^ 1)
