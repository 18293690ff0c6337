"""Placing boxes one by one, each at the first free place.

Pairs alone do not show that a column is full, so search would try each of its places in turn.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.constructive import Constructive, modest
    from fzn_solver.engine.engine import Propagator
    from fzn_solver.engine.records import NONE, SWEEP, Bound
    from fzn_solver.globals.diffn.records import Region
    from fzn_solver.globals.diffn.space import Space
    from fzn_solver.native import i32, i64, vector


class NextBox(Propagator):
    """Raises the origin of the first unplaced box, which is the one that `input_order` takes."""

    def __init__(self, space: Space) -> None:
        Propagator.__init__(self, space.engine, SWEEP)
        self.space: Space = space
        self.swept: Region = Region(0, 0, 0, 0, NONE)  # the box and its bounds at the last sweep
        self.hits: i64 = 0  # tests read it, to know that the rule had a part
        for extent in space.extents:
            self.subscribe_bounds(extent.start)

    def propagate(self) -> bool:
        engine, space = self.engine, self.space
        box: i32 = 0
        while box < space.solid.size() and space.is_placed(box):
            box += 1
        engine.ticks += box
        if box == space.solid.size() or engine.truth[space.solid[box]] <= 0:
            return True
        now, old = space.origins(box, 0, engine.trail.size()), self.swept
        same_corner: bool = now.box == old.box and now.left == old.left and now.bottom == old.bottom
        if same_corner and now.right == old.right and now.top == old.top:
            return True
        for axis in range(2):
            window = space.origins(box, axis, engine.trail.size())
            space.sweep(box, axis, window)
            if space.along > window.left:
                self.hits += 1
                start = space.extents[2 * box + axis].start
                if not engine.assign(start, space.along, self.index, 2 * box + axis):
                    return False
        self.swept = space.origins(box, 0, engine.trail.size())
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """The regions in the strip that was skipped cover it."""
        engine, space = self.engine, self.space
        box, axis = hint >> 1, hint & 1
        strip = space.origins(box, axis, position)
        strip.right = value - 1
        engine.because(view, strip.left)
        engine.because(space.extents[hint ^ 1].start, strip.bottom)
        engine.because(space.extents[hint ^ 1].start ^ 1, -strip.top)
        engine.because_literal(space.solid[box])
        for k in range(2 * box, 2 * box + 2):
            engine.because(space.sizes[k], engine.lb_before(space.sizes[k], position))
        space.collect(box, axis, strip, position)
        for region in space.regions:
            engine.because_literal(space.solid[region.box])
            for k in range(2 * region.box, 2 * region.box + 2):
                end, start = space.extents[k].end, space.extents[k].start ^ 1
                engine.because(end, engine.lb_before(end, position))
                engine.because(start, engine.lb_before(start, position))


class Packing(Constructive):
    """Bottom-left packing of the boxes in a given order, each at its least size."""

    def __init__(self, space: Space, order: list[int], axis: i32) -> None:
        Propagator.__init__(self, space.engine, SWEEP)
        self.space: Space = space
        self.axis: i32 = axis
        self.order: vector[i32]
        for box in order:
            self.order.push_back(box)

    def propose(self, attempt: i32) -> Bound:
        """Even attempts advance along `axis`, and odd ones along the other."""
        engine, space, lb = self.engine, self.space, self.engine.lb.data()
        axis = self.axis ^ (attempt & 1)
        for box in self.order:
            engine.ticks += 2
            for k in range(2 * box, 2 * box + 2):
                size = space.sizes[k]
                if lb[size] != -lb[size ^ 1]:
                    return Bound(modest(lb[size], -lb[size ^ 1]), size)
            if space.is_placed(box):
                continue
            window = space.origins(box, axis, engine.trail.size())
            chosen: bool = window.left == window.right  # whether its column is
            window.left = modest(window.left, window.right)
            window.bottom = modest(window.bottom, window.top)
            if engine.truth[space.solid[box]] <= 0 or not space.sweep(box, axis, window):
                space.along, space.across = window.left, window.bottom
            if chosen:
                return Bound(space.across, space.extents[2 * box + 1 - axis].start)
            return Bound(space.along, space.extents[2 * box + axis].start)
        return Bound(0, NONE)
