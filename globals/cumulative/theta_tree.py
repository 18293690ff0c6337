"""A Θ-tree (Vilím, CP 2009): the envelope of a changing set of tasks, in O(log n) per change.

The leaves are the tasks by ascending est. With `rate · est + energy` as a leaf's envelope, that of
the root is the greatest `rate · est_Ω + e_Ω` over the subsets Ω. Node `k` has children `2k, 2k+1`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.globals.cumulative.records import Node
    from fzn_solver.native import i32, i64, vector


class ThetaTree:
    def __init__(self) -> None:
        self.nodes: vector[Node]
        self.leaves: i32 = 1  # also the node of the first leaf
        self.depth: i32 = 1

    def clear(self, size: i32) -> None:
        self.leaves = self.depth = 1
        while self.leaves < size:
            self.leaves *= 2
            self.depth += 1
        self.nodes.assign(2 * self.leaves, Node(0, -ENDLESS))

    def set(self, i: i32, energy: i64, envelope: i64) -> None:
        nodes = self.nodes.data()
        k = self.leaves + i
        nodes[k] = Node(energy, envelope)
        while k > 1:
            left, right = nodes[k & ~1], nodes[k | 1]
            k >>= 1
            nodes[k].energy = left.energy + right.energy
            nodes[k].envelope = max(left.envelope + right.energy, right.envelope)

    def envelope(self) -> i64:
        return self.nodes[1].envelope

    def critical(self, node: i32) -> i32:
        """The first task of a set that gives a node its envelope."""
        nodes = self.nodes.data()
        while node < self.leaves:
            right = 2 * node + 1
            node = right if nodes[right].envelope == nodes[node].envelope else right - 1
        return node - self.leaves

    def last_above(self, threshold: i64) -> i32:
        """The last task to begin a set whose envelope exceeds a threshold, as the root's does."""
        nodes = self.nodes.data()
        node: i32 = 1
        while node < self.leaves:
            node = 2 * node + 1
            if nodes[node].envelope <= threshold:
                threshold -= nodes[node].energy
                node -= 1
        return node - self.leaves
