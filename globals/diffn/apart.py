"""Moves the bounds that the literals of `boxes.py` would, in linear memory: for many boxes.

Box `k` has extents `2k` and `2k + 1`, and is exempt unless `solid[k]`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE, SWEEP, ZERO
    from fzn_solver.globals.by_variable import ByVariable
    from fzn_solver.globals.diffn.boxes import extents_of
    from fzn_solver.globals.diffn.records import Core, Extent
    from fzn_solver.native import Integer, i32, i64, u8, vector


class Apart(ByVariable):
    """When only one side is left for a pair, enforce it. O(n) for each box that moved."""

    def __init__(
        self, builder: Builder, origins: list[Integer], sizes: list[Integer], solid: list[Integer]
    ) -> None:
        self.extents: vector[Extent] = extents_of(builder, origins, sizes)
        self.solid: vector[i32]
        self.boxes: vector[i32]  # the box of each watched view
        watched = []
        for box in range(len(solid)):
            self.solid.push_back(solid[box])
            x, y = self.extents[2 * box], self.extents[2 * box + 1]
            flag = builder.engine.meaning[self.solid[box]].view
            for view in sorted({x.start, x.end, y.start, y.end, flag} - {ZERO}):
                watched.append(view)
                self.boxes.push_back(box)
        ByVariable.__init__(self, builder.engine, watched, SWEEP)
        self.backtracks: i64 = NONE  # the engine's, when all boxes were last read
        self.known: vector[Core]  # by box: its state when last read
        self.known.resize(len(solid), Core(0, 0, 0, 0, 0))
        self.widest: i64 = 0  # no core is wider
        self.tallest: i64 = 0  # or taller
        self.unchecked: vector[u8]  # whether that state has yet to be held against the other boxes
        self.unchecked.resize(len(solid), True)

    def visit(self, k: i32) -> bool:
        self.read(self.boxes[k])
        self.engine.wake(self.index)
        return True

    def propagate(self) -> bool:
        known, unchecked, size = self.known.data(), self.unchecked.data(), self.solid.size()
        self.engine.ticks += size >> 2
        if self.backtracks != self.engine.backtracks:
            self.backtracks = self.engine.backtracks
            self.engine.ticks += 4 * size
            self.widest = self.tallest = -ENDLESS
            for a in range(size):
                self.read(a)
        for a in range(size):
            if not unchecked[a] or known[a].solid <= 0:
                continue
            one = known[a]
            # To lose three sides, a pair must lose both on one axis. The cores there then meet.
            if one.right - one.left + self.widest > 0 or one.top - one.bottom + self.tallest > 0:
                self.engine.ticks += size
                for b in range(size):
                    other = known + b
                    sides: i32 = (one.right <= other.left) + (other.right <= one.left)
                    sides += (one.top <= other.bottom) + (other.top <= one.bottom)
                    if sides < 2 and b != a and other.solid > 0 and not self.separate(a, b):
                        return False
            unchecked[a] = False
        return True

    def read(self, box: i32) -> None:
        lb, old = self.engine.lb.data(), self.known[box]
        x, y = self.extents[2 * box], self.extents[2 * box + 1]
        left, right = -lb[x.start ^ 1], lb[x.end] + x.offset
        bottom, top = -lb[y.start ^ 1], lb[y.end] + y.offset
        solid = self.engine.truth[self.solid[box]]
        moved = (left ^ old.left) | (right ^ old.right) | (bottom ^ old.bottom) | (top ^ old.top)
        if moved or solid != old.solid:
            self.known[box] = Core(left, right, bottom, top, solid)
            self.unchecked[box] = True
        self.widest, self.tallest = max(self.widest, right - left), max(self.tallest, top - bottom)

    def separate(self, a: i32, b: i32) -> bool:
        """Side `k` puts `a` first if `k < 2`, along axis `k & 1`."""
        engine, lb, extents = self.engine, self.engine.lb.data(), self.extents.data()
        engine.ticks += 4
        side: i32 = NONE
        for k in range(4):
            first = extents + 2 * (a if k < 2 else b) + (k & 1)
            second = extents + 2 * (b if k < 2 else a) + (k & 1)
            if lb[first.end] + first.offset <= -lb[second.start ^ 1]:
                if side != NONE:
                    return True
                side = k
        side = max(side, 0)  # with none left, enforcing any one fails
        early = extents[2 * (a if side < 2 else b) + (side & 1)]
        late = extents[2 * (b if side < 2 else a) + (side & 1)]
        for _ in range(2):
            value = lb[early.end] + early.offset
            if value > lb[late.start]:
                for k in range(4):
                    first = extents + 2 * (a if k < 2 else b) + (k & 1)
                    second = extents + 2 * (b if k < 2 else a) + (k & 1)
                    if k != side:
                        engine.because(second.start ^ 1, lb[second.start ^ 1])
                        engine.because(first.end, 1 - lb[second.start ^ 1] - first.offset)
                engine.because_literal(self.solid[a])
                engine.because_literal(self.solid[b])
                engine.because(early.end, lb[early.end])
                if not engine.deduce(late.start, value):
                    return False
            early.end, late.start = late.start ^ 1, early.end ^ 1  # now for the upper bound
        return True
