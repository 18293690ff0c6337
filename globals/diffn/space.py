"""The first free place for a box, by a sweeping line (Beldiceanu and Carlsson 2001).

Wherever another box ends up within its bounds, it forbids this box a rectangle of origins. The line
moves along one axis, and stops where those rectangles leave a gap across it. Box `k` has extents
and sizes `2k` and `2k + 1`, and is exempt unless `solid[k]`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.globals.diffn.boxes import extents_of
    from fzn_solver.globals.diffn.records import Extent, Region
    from fzn_solver.native import Integer, Keyed, i32, i64, keyed, sort, vector


class Space:
    def __init__(
        self, builder: Builder, origins: list[Integer], sizes: list[Integer], solid: list[Integer]
    ) -> None:
        self.engine: Engine = builder.engine
        self.extents: vector[Extent] = extents_of(builder, origins, sizes)
        self.sizes: vector[i32]
        self.solid: vector[i32]
        for view in sizes:
            self.sizes.push_back(view)
        for literal in solid:
            self.solid.push_back(literal)
        self.regions: vector[Region]  # the result of `collect`
        self.order: vector[Keyed]  # their places, by where they begin
        self.crossed: vector[Region]  # those that the line has reached, lowest first
        self.along: i64 = 0  # the result of `sweep`
        self.across: i64 = 0

    def is_placed(self, box: i32) -> bool:
        lb = self.engine.lb.data()
        x, y = self.extents[2 * box].start, self.extents[2 * box + 1].start
        placed: bool = lb[x] == -lb[x ^ 1] and lb[y] == -lb[y ^ 1]
        return placed

    def origins(self, box: i32, axis: i32, position: i32) -> Region:
        """The bounds of a box's origin before an event."""
        engine = self.engine
        x, y = self.extents[2 * box + axis].start, self.extents[2 * box + 1 - axis].start
        left, right = engine.lb_before(x, position), -engine.lb_before(x ^ 1, position)
        bottom, top = engine.lb_before(y, position), -engine.lb_before(y ^ 1, position)
        return Region(left, right, bottom, top, box)

    def collect(self, box: i32, axis: i32, window: Region, position: i32) -> None:
        """List the regions within a window that were forbidden to a box before an event."""
        engine = self.engine
        width = engine.lb_before(self.sizes[2 * box + axis], position)
        height = engine.lb_before(self.sizes[2 * box + 1 - axis], position)
        self.regions.clear()
        engine.ticks += 4 * self.solid.size()
        for other in range(self.solid.size()):
            x, y = self.extents[2 * other + axis], self.extents[2 * other + 1 - axis]
            left = max(window.left, 1 - engine.lb_before(x.start ^ 1, position) - width)
            right = min(window.right, engine.lb_before(x.end, position) + x.offset - 1)
            if left > right or other == box or not engine.was_true(self.solid[other], position):
                continue
            bottom = max(window.bottom, 1 - engine.lb_before(y.start ^ 1, position) - height)
            top = min(window.top, engine.lb_before(y.end, position) + y.offset - 1)
            if bottom <= top:
                self.regions.push_back(Region(left, right, bottom, top, other))

    def sweep(self, box: i32, axis: i32, window: Region) -> bool:
        """Find the free origin in a window that is least along an axis, then least across it."""
        self.collect(box, axis, window, self.engine.trail.size())
        self.order.clear()
        for k in range(self.regions.size()):
            self.order.push_back(keyed(self.regions[k].left, k))
        sort(self.order.begin(), self.order.end())
        self.engine.ticks += 12 * self.order.size()
        self.crossed.clear()
        self.along = window.left
        reached: i64 = 0
        while self.along <= window.right:
            while reached < self.order.size() and self.order[reached].first <= self.along:
                region = self.regions[self.order[reached].second]
                reached += 1
                at = self.crossed.size()
                self.crossed.push_back(region)
                while at > 0 and self.crossed[at - 1].bottom > region.bottom:
                    self.crossed[at] = self.crossed[at - 1]
                    at -= 1
                self.crossed[at] = region
            blocked_until = self.climb(window)
            if self.across <= window.top:
                return True
            self.along = blocked_until + 1
        return False

    def climb(self, window: Region) -> i64:
        """Set `across` to the line's first gap. Returns how far the regions below it all reach."""
        crossed = self.crossed.data()
        self.engine.ticks += 2 * self.crossed.size()
        across, along = window.bottom, self.along
        until: i64 = ENDLESS
        kept: i64 = 0
        for k in range(self.crossed.size()):
            region = crossed[k]
            if region.right < along:
                continue
            crossed[kept] = region
            kept += 1
            if region.bottom <= across <= region.top:
                across, until = region.top + 1, min(until, region.right)
        self.crossed.resize(kept)
        self.across = across
        return until
