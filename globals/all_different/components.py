"""Strongly connected components (Tarjan 1972), without recursion."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32, vector


class Components:
    """Fill in the graph, then `find`. Node `k` leads to `successor[first[k] : first[k + 1]]`."""

    def __init__(self) -> None:
        self.first: vector[i32]
        self.successor: vector[i32]
        # By node.
        self.component: vector[i32]  # named after one of its nodes
        self.order: vector[i32]  # its place in `waiting`, once entered
        self.low: vector[i32]  # the least such place that it is known to reach
        self.cursor: vector[i32]  # its next arc

        self.path: vector[i32]
        self.waiting: vector[i32]  # the nodes that were entered and have no component yet

    def find(self) -> None:
        size = self.first.size() - 1
        self.component.assign(size, NONE)
        self.order.assign(size, NONE)
        self.low.resize(size)
        self.cursor.resize(size)
        for start in range(size):
            if self.order[start] == NONE:
                self.enter(start)
            while not self.path.empty():
                node: i32 = self.path.back()
                if self.cursor[node] < self.first[node + 1]:
                    other = self.successor[self.cursor[node]]
                    if self.order[other] == NONE:
                        self.enter(other)  # and look at this arc again afterwards
                        continue
                    if self.component[other] == NONE:
                        self.low[node] = min(self.low[node], self.low[other])
                    self.cursor[node] += 1
                    continue
                self.path.pop_back()
                if self.low[node] == self.order[node]:
                    for k in range(self.order[node], self.waiting.size()):
                        self.component[self.waiting[k]] = node
                    self.waiting.resize(self.order[node])

    def enter(self, node: i32) -> None:
        self.order[node] = self.low[node] = self.waiting.size()
        self.cursor[node] = self.first[node]
        self.path.push_back(node)
        self.waiting.push_back(node)
