"""Difference constraints `guard → head ≥ tail + offset`, propagated as in Bellman-Ford.

Each is kept twice: edge `2k` as given, and edge `2k + 1` on the negated views, for upper bounds.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import CYCLE, EDGE, ENDLESS, GUARD, NONE, TRUE, Edge
    from fzn_solver.engine.store import Store
    from fzn_solver.native import i32, i64, vector

BATCH = cython.declare(i32, 4096)  # events, after which the engine may look for creeping bounds
SHORTEST_SUSPECT = cython.declare(i32, 32)  # a shorter chain of edges is not searched for a cycle


class Precedences:
    def __init__(self, store: Store) -> None:
        self.store: Store = store
        self.edges: vector[Edge]
        self.triggered: vector[vector[Edge]]  # by view: the edges with it as tail or in the guard
        self.relaxed: i32 = 0  # the edges from here on are new
        self.seen: i32 = 0  # the events from here on are new
        self.visited: vector[i64]  # by view: the last walk that met it
        self.walk: i64 = 0

    def add(self, tail: i32, head: i32, offset: i64, guard: i32) -> None:
        if self.triggered.size() < self.store.lb.size():
            self.triggered.resize(self.store.lb.size())
        for _ in range(2):
            edge = Edge(offset, tail, head, guard, self.edges.size())
            self.edges.push_back(edge)
            self.triggered[tail].push_back(edge)
            if guard != TRUE:
                self.triggered[self.store.meaning[guard].view].push_back(edge)
            tail, head = head ^ 1, tail ^ 1

    def truncate(self, count: i32) -> None:
        """Remove the newest edges, which must be unguarded, until `count` are left."""
        while self.edges.size() > count:
            self.triggered[self.edges.back().tail].pop_back()
            self.edges.pop_back()
        self.relaxed = min(self.relaxed, count)

    def retire(self, index: i32) -> None:
        """Let `simplify` drop an edge that the others imply."""
        self.edges[index].index = self.edges[index ^ 1].index = NONE

    def simplify(self) -> None:
        """At the root's fixpoint, stop visiting the edges that can never act again."""
        lb, truth = self.store.lb.data(), self.store.truth.data()
        for view in range(self.triggered.size()):
            kept: i64 = 0
            for edge in self.triggered[view]:
                if truth[edge.guard] < 0 or (truth[edge.guard] > 0 and edge.tail != view):
                    continue
                retired: bool = self.edges[edge.index].index == NONE
                if not retired and edge.offset - lb[edge.tail ^ 1] > lb[edge.head]:
                    self.triggered[view][kept] = edge
                    kept += 1
            self.store.ticks += self.triggered[view].size()
            self.triggered[view].resize(kept)

    def propagate(self) -> bool:
        """Relax the edges of new events. It may return early, with `seen` short of the end."""
        store = self.store
        while self.relaxed < self.edges.size():
            self.relaxed += 1
            if not self.relax(self.edges.data() + self.relaxed - 1):
                return False
        lb, truth = store.lb.data(), store.truth.data()
        end = min(store.trail.size(), self.seen + BATCH)
        while self.seen < end:
            view = store.trail[self.seen].view
            self.seen += 1
            if view >= self.triggered.size() or store.last[view] != self.seen - 1:
                continue  # a later event of this view will do the work
            edges = self.triggered[view].data()
            count = self.triggered[view].size()
            store.ticks += count
            for k in range(count):
                edge = edges + k
                # With an open guard, compare with the head's upper bound; with a false one, with
                # more than any. This is arithmetic because branches on guards are unpredictable.
                state: i64 = truth[edge.guard]
                is_open = ~state & 1
                limit = (lb[edge.head ^ is_open] ^ -is_open) + is_open + (state >> 1 & ENDLESS)
                if lb[edge.tail] + edge.offset > limit and not self.relax(edge):
                    return False
        return True

    def relax(self, edge: cython.pointer[Edge]) -> bool:
        lb = self.store.lb.data()
        value = lb[edge[0].tail] + edge[0].offset
        state = self.store.truth[edge[0].guard]
        if state == 0 and value > -lb[edge[0].head ^ 1]:
            off = self.store.meaning[edge[0].guard ^ 1]
            return self.store.assign(off.view, off.value, GUARD, edge[0].index)
        if state <= 0 or value <= lb[edge[0].head]:
            return True
        origin = self.store.last[edge[0].tail]
        if not self.store.assign(edge[0].head, value, EDGE, edge[0].index):
            return False
        position: i32 = self.store.trail.size() - 1
        hops: i32 = 1 if origin == NONE else self.store.trail[origin].hops + 1
        self.store.trail[position].hops = hops
        # Looking only at powers of two keeps the walks' total cost linear.
        return hops < SHORTEST_SUSPECT or hops & (hops - 1) != 0 or self.check_cycle(position)

    def source(self, position: i32) -> i32:
        """The event from which an edge pushed this one."""
        edge = self.edges[self.store.trail[position].hint]
        return self.store.position_of(edge.tail, self.store.trail[position].value - edge.offset)

    def check_cycle(self, position: i32) -> bool:
        """Fail if the chain of edges behind an event meets a view twice.

        The view's bound rose on the way round, so the cycle is positive, whatever the bounds are.
        """
        trail = self.store.trail.data()
        self.visited.resize(self.store.lb.size(), 0)
        self.walk += 1
        at = position
        while self.visited[trail[at].view] != self.walk:
            self.visited[trail[at].view] = self.walk
            if trail[at].cause != EDGE:
                return True
            at = self.source(at)
            if at == NONE:
                return True
        while trail[position].view != trail[at].view:
            position = self.source(position)
        if self.store.is_journaling():
            self.record_cycle(position, at)
        while position != at:
            self.store.because_literal(self.edges[trail[position].hint].guard)
            position = self.source(position)
        self.store.running = NONE
        return self.store.fail()

    def record_cycle(self, position: i32, end: i32) -> None:
        store = self.store
        while position != end:
            store.because(NONE, store.trail[position].hint)
            position = self.source(position)
        store.record(CYCLE, 0, NONE, 0)
        store.reason.clear()

    def explain_push(self, index: i32, value: i64) -> None:
        edge = self.edges[index]
        self.store.because(edge.tail, value - edge.offset)
        self.store.because_literal(edge.guard)

    def explain_guard(self, index: i32, position: i32) -> None:
        edge = self.edges[index]
        latest = -self.store.lb_before(edge.head ^ 1, position)
        self.store.because(edge.head ^ 1, -latest)
        self.store.because(edge.tail, latest + 1 - edge.offset)
