"""x·y = z, by bounds. Once the factors' signs are known, negated views make both non-negative."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, EventAddress
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import ceil_div, floor_div, i32, i64, wide


class Product(Propagator):
    def __init__(self, engine: Engine, x: i32, y: i32, z: i32) -> None:
        Propagator.__init__(self, engine, CHEAP)
        self.x: i32 = x
        self.y: i32 = y
        self.z: i32 = z
        for view in (x, y, z):
            self.subscribe_bounds(view)

    def propagate(self) -> bool:
        engine = self.engine
        lb = engine.lb.data()
        engine.ticks += 10
        x, y, z = self.x, self.y, self.z
        if lb[x] < 0:
            x, z = x ^ 1, z ^ 1
        if lb[y] < 0:
            y, z = y ^ 1, z ^ 1
        if lb[x] >= 0 and lb[y] >= 0:
            return self.without_signs(x, y, z)
        if not self.mixed_factor(self.x, self.y) or not self.mixed_factor(self.y, self.x):
            return False
        for side in range(2):
            x = self.x ^ side
            low, high = wide(lb[x]), wide(-lb[x ^ 1])
            least = min(low * lb[self.y], high * lb[self.y])
            least = min(least, -low * lb[self.y ^ 1], -high * lb[self.y ^ 1])
            engine.because_bounds(x)
            engine.because_bounds(self.y)
            if not engine.deduce_wide(self.z ^ side, least):
                return False
        return True

    def without_signs(self, x: i32, y: i32, z: i32) -> bool:
        engine = self.engine
        lb = engine.lb.data()
        least = wide(lb[x]) * lb[y]
        if least > lb[z]:
            engine.because(x, lb[x] if least else 0)
            engine.because(y, lb[y] if least else 0)
            if not engine.deduce_wide(z, least):
                return False
        most = wide(lb[x ^ 1]) * lb[y ^ 1]
        if most < -lb[z ^ 1]:
            if lb[x ^ 1] == 0 or lb[y ^ 1] == 0:
                engine.because_bounds(x if lb[x ^ 1] == 0 else y)
            else:
                engine.because(x, 0)
                engine.because(x ^ 1, lb[x ^ 1])
                engine.because(y, 0)
                engine.because(y ^ 1, lb[y ^ 1])
            if not engine.deduce_wide(z ^ 1, -most):
                return False
        return self.factor(x, y, z) and self.factor(y, x, z)

    def factor(self, x: i32, y: i32, z: i32) -> bool:
        """Bound x by z / y, where all three are non-negative."""
        engine = self.engine
        lb = engine.lb.data()
        if lb[y ^ 1] < 0 and wide(lb[x]) * -lb[y ^ 1] < lb[z]:
            engine.because(z, lb[z])
            engine.because(y, 0)
            engine.because(y ^ 1, lb[y ^ 1])
            if not engine.deduce_wide(x, ceil_div(lb[z], -lb[y ^ 1])):
                return False
        if lb[y] > 0 and wide(-lb[x ^ 1]) * lb[y] > -lb[z ^ 1]:
            engine.because(z ^ 1, lb[z ^ 1])
            engine.because(y, lb[y])
            return engine.deduce_wide(x ^ 1, -floor_div(-lb[z ^ 1], lb[y]))
        return True

    def mixed_factor(self, x: i32, y: i32) -> bool:
        """Bound x while some sign is unknown."""
        engine = self.engine
        lb = engine.lb.data()
        z = self.z
        if lb[y] <= 0:
            y, z = y ^ 1, z ^ 1
        for side in range(2):
            own, total = x ^ side, z ^ side
            if lb[y] > 0:
                # own ≥ total / y, which is least at one end of y's domain.
                engine.because(total, lb[total])
                engine.because(y, lb[y])
                if lb[total] > 0:
                    engine.because(y ^ 1, lb[y ^ 1])
                least = ceil_div(lb[total], -lb[y ^ 1] if lb[total] > 0 else lb[y])
            elif lb[z] > 0 or lb[z ^ 1] > 0:
                # Neither factor is zero, so neither is larger than the product.
                engine.because_bounds(z)
                least = min(lb[z], lb[z ^ 1])
                if lb[own] == 0:
                    engine.because(own, 0)
                    least = 1
            else:
                return True
            if not engine.deduce_wide(own, least):
                return False
        return True

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        """The product lies between the wider factor times each bound of the narrower one."""
        engine, view = self.engine, event[0].view
        x, y, z = self.x, self.y, self.z
        x_width = -engine.lb_before(x ^ 1, position) - engine.lb_before(x, position)
        y_width = -engine.lb_before(y ^ 1, position) - engine.lb_before(y, position)
        if view >> 1 == y >> 1 or (view >> 1 != x >> 1 and y_width > x_width):
            x, y = y, x
        if engine.lb_before(y, position) < 0:
            y, z = y ^ 1, z ^ 1
        if view == z ^ 1 or view == x:
            x, z = x ^ 1, z ^ 1
        # Now the event follows from z ≥ x·y, and the sign of x says which bound of y is worst.
        low: i64 = engine.lb_before(y, position)
        high: i64 = -engine.lb_before(y ^ 1, position)
        signed: bool = False
        for side in range(2):
            if low < high and not signed and engine.lb_before(x ^ side, position) >= 0:
                signed = True
                engine.because(x ^ side, 0)
                engine.because(y ^ side, -high if side else low)
                low = high = high if side else low
        if not signed:
            engine.because(y, low)
            engine.because(y ^ 1, -high)
        for side in range(2 if low < high else 1):
            relation.add(high if side else low, x)
            relation.add(-1, z)
            relation.at_most(0)
