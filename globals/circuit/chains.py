"""The rules *check* and *prevent* (Caseau and Laburthe 1997; Francis and Stuckey 2014), in O(n).

Fixed successors form chains. A chain may not close while a node outside it must be visited. Once
a chain has closed, every other node is its own successor. The successors must be all different.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import LINEAR, NONE, Bound
    from fzn_solver.globals.arcs import Arcs
    from fzn_solver.native import i32, i64, u8, vector


class Chains(Propagator):
    """Without `arcs`, a chain is kept from closing only when a bound reaches its head."""

    def __init__(self, builder: Builder, views: list[int], first: i64, arcs: Arcs | None) -> None:
        Propagator.__init__(self, builder.engine, LINEAR)
        self.first: i64 = first  # the value that stands for node 0
        # By node.
        self.views: vector[i32]
        self.loop: vector[i32]  # the literal that leaves it out
        self.successor: vector[i32]  # NONE unless it is fixed to another node
        self.successor.resize(len(views))
        self.entered: vector[u8]  # whether it is such a successor
        self.chain: vector[i32]  # the head of its chain

        self.required: vector[i32]  # the nodes that must be visited
        for node in range(len(views)):
            self.views.push_back(views[node])
            self.loop.push_back(builder.equals(views[node], first + node))
            self.subscribe_literal(self.loop[node] ^ 1)
        if arcs is None:
            for view in self.views:
                self.subscribe_bounds(view)
        else:
            for literal in arcs.literal:
                self.subscribe_literal(literal)

    def propagate(self) -> bool:
        self.read()
        for node in range(self.views.size()):
            if self.successor[node] != NONE and not self.entered[node] and not self.prevent(node):
                return False
        for node in range(self.views.size()):
            if self.successor[node] != NONE and self.chain[node] == NONE:
                return self.check(node)
        return True

    def read(self) -> None:
        lb, size = self.engine.lb.data(), self.views.size()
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
        engine, view, closing = self.engine, self.views[tail], self.first + head
        equal = engine.domains.find_equals(view, closing)
        if equal != NONE and engine.truth[equal] >= 0:
            bound = engine.meaning[equal ^ 1]
        elif engine.lb[view] == closing:
            bound = Bound(closing + 1, view)
        elif engine.lb[view ^ 1] == -closing:
            bound = Bound(1 - closing, view ^ 1)
        else:
            return True
        for node in self.required:
            if self.chain[node] != head:
                return self.conclude(bound, head, tail, node)
        return True

    def check(self, head: i32) -> bool:
        tail = head
        self.chain[head] = head
        while self.successor[tail] != head:
            tail = self.successor[tail]
            self.chain[tail] = head
        for node in range(self.views.size()):
            if self.chain[node] == head or self.engine.truth[self.loop[node]] > 0:
                continue
            if not self.conclude(self.engine.meaning[self.loop[node]], head, tail, NONE):
                return False
        return True

    def conclude(self, bound: Bound, head: i32, tail: i32, outsider: i32) -> bool:
        """Deduce from a closed chain, or from an open one and a required node outside it."""
        engine = self.engine
        hint: i32 = engine.notes.size()
        engine.notes.push_back(head)
        engine.notes.push_back(tail)
        engine.notes.push_back(outsider)
        return engine.assign(bound.view, bound.value, self.index, hint)

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        engine, note = self.engine, self.engine.notes.data() + hint
        node, tail, outsider = note[0], note[1], note[2]
        while node != tail:
            engine.ticks += 6
            engine.domains.because_fixed(self.views[node])
            node = engine.lb[self.views[node]] - self.first
        if outsider == NONE:
            engine.domains.because_fixed(self.views[tail])
        else:
            engine.because_literal(self.loop[outsider] ^ 1)
            engine.because(view, value - 1)  # the bound that had reached the head, if it was one
