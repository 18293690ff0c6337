"""The rules *check* and *prevent* (Caseau and Laburthe 1997; Francis and Stuckey 2014), in O(n).

Fixed successors form chains. A chain may not close while a node outside it must be visited. Once
a chain has closed, every other node is its own successor. The successors must be all different.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import LINEAR, NONE
    from fzn_solver.globals.arcs import Arcs
    from fzn_solver.native import i32, i64, u8, vector


class Chains(Propagator):
    def __init__(self, engine: Engine, arcs: Arcs, views: list[int], first: i64) -> None:
        Propagator.__init__(self, engine, LINEAR)
        self.arcs: Arcs = arcs
        self.first: i64 = first  # the value that stands for node 0
        # By node.
        self.views: vector[i32]
        self.loop: vector[i32]  # the literal that leaves it out
        self.successor: vector[i32]  # NONE unless it is fixed to another node
        self.successor.resize(arcs.sources)
        self.entered: vector[u8]  # whether it is such a successor
        self.chain: vector[i32]  # the head of its chain

        self.required: vector[i32]  # the nodes that must be visited
        for node in range(arcs.sources):
            self.views.push_back(views[node])
            self.loop.push_back(arcs.find(node, node))
            self.subscribe_literal(self.loop[node] ^ 1)
        for literal in arcs.literal:
            self.subscribe_literal(literal)

    def propagate(self) -> bool:
        self.read()
        for node in range(self.arcs.sources):
            if self.successor[node] != NONE and not self.entered[node] and not self.prevent(node):
                return False
        for node in range(self.arcs.sources):
            if self.successor[node] != NONE and self.chain[node] == NONE:
                return self.check(node)
        return True

    def read(self) -> None:
        lb, size = self.engine.lb.data(), self.arcs.sources
        self.engine.ticks += 5 * size
        self.entered.assign(size, False)
        self.chain.assign(size, NONE)
        self.required.clear()
        for node in range(size):
            view = self.views[node]
            other = lb[view] - self.first
            self.successor[node] = NONE
            if lb[view] == -lb[view ^ 1] and other != node and not self.entered[other]:
                self.successor[node] = other
                self.entered[other] = True
            if self.engine.truth[self.loop[node]] < 0:
                self.required.push_back(node)

    def prevent(self, head: i32) -> bool:
        tail = head
        self.chain[head] = head
        while self.successor[tail] != NONE:
            tail = self.successor[tail]
            self.chain[tail] = head
        closing = self.arcs.find(tail, head)
        if self.engine.truth[closing] < 0:
            return True
        for node in self.required:
            if self.chain[node] != head:
                self.because_chain(head, tail)
                self.engine.because_literal(self.loop[node] ^ 1)
                return self.engine.deduce_literal(closing ^ 1)
        return True

    def check(self, head: i32) -> bool:
        tail = head
        self.chain[head] = head
        while self.successor[tail] != head:
            tail = self.successor[tail]
            self.chain[tail] = head
        for node in range(self.arcs.sources):
            if self.chain[node] != head and self.engine.truth[self.loop[node]] <= 0:
                self.because_chain(head, tail)
                self.engine.because_literal(self.arcs.find(tail, head))
                if not self.engine.deduce_literal(self.loop[node]):
                    return False
        return True

    def because_chain(self, head: i32, tail: i32) -> None:
        while head != tail:
            self.engine.ticks += 6
            self.engine.because_literal(self.arcs.find(head, self.successor[head]))
            head = self.successor[head]
