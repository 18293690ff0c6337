"""One direction of `inverse`, in linear memory: `f[i] = j` implies `g[j] = i`.

A fixed `f[i]` fixes its partner. A bound of `f[i]` that moves also skips each `j` for which `g[j]`
cannot be `i`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import CHEAP
    from fzn_solver.globals.by_variable import ByVariable
    from fzn_solver.native import i32, i64, vector


class Channel(ByVariable):
    """The values of `f` must already be confined to the indices of `g`."""

    def __init__(
        self, engine: Engine, f: list[int], f_first: i64, g: list[int], g_first: i64
    ) -> None:
        ByVariable.__init__(self, engine, f, CHEAP)
        self.first: i64 = f_first
        self.partners_first: i64 = g_first
        self.partners: vector[i32]
        for view in g:
            self.partners.push_back(view)

    def visit(self, k: i32) -> bool:
        if not self.is_fixed(k):
            return self.skip(k, 0) and self.skip(k, 1)
        engine, view, index = self.engine, self.views[k], self.first + k
        partner = self.partner(engine.lb[view], 0)
        engine.domains.because_fixed(view)
        if not engine.deduce(partner, index):
            return False
        engine.domains.because_fixed(view)
        return engine.deduce(partner ^ 1, -index)

    def partner(self, value: i64, side: i32) -> i32:
        """The variable that a value points to. On side 1, values are negated."""
        return self.partners[(-value if side else value) - self.partners_first]

    def skip(self, k: i32, side: i32) -> bool:
        engine, lb = self.engine, self.engine.lb.data()
        view, index = self.views[k] ^ side, self.first + k
        value = lb[view]
        while value <= -lb[view ^ 1]:
            partner = self.partner(value, side)
            inside: bool = lb[partner] <= index <= -lb[partner ^ 1]
            if inside and not engine.domains.in_gap(partner, index):
                break
            value += 1
        engine.ticks += 2 + value - lb[view]
        return value == lb[view] or engine.assign(view, value, self.index, 2 * k + side)

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        engine, index = self.engine, self.first + (hint >> 1)
        low = engine.lb_before(view, position)
        engine.because(view, low)
        for skipped in range(low, value):
            partner = self.partner(skipped, hint & 1)
            if engine.domains.in_gap(partner, index):
                continue
            if engine.lb_before(partner, position) > index:
                engine.because(partner, index + 1)
            else:
                engine.because(partner ^ 1, 1 - index)
