"""Maximum, minimum and absolute value. `m ≥ x` for each x is a precedence; the rest is here."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, ENDLESS, LINEAR, NONE, TRUE, EventAddress
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import i32, i64, vector

MOST_CHEAP = 4  # operands; with more, it runs after the cheap propagators


class AtMostGreatest(Propagator):
    """result ≤ max(view + offset): it is at most the greatest upper bound, and one reaches it."""

    def __init__(self, engine: Engine, result: i32, offsets: dict[int, int]) -> None:
        Propagator.__init__(self, engine, CHEAP if len(offsets) <= MOST_CHEAP else LINEAR)
        self.result: i32 = result
        self.views: vector[i32]
        self.offsets: vector[i64]
        self.subscribe(result)
        for view, offset in offsets.items():
            self.views.push_back(view)
            self.offsets.push_back(offset)
            self.subscribe(view ^ 1)

    def propagate(self) -> bool:
        engine = self.engine
        lb, views, offsets = engine.lb.data(), self.views.data(), self.offsets.data()
        least, most = lb[self.result], -lb[self.result ^ 1]
        greatest: i64 = -ENDLESS
        reaching: i32 = 0
        last: i32 = NONE
        for k in range(self.views.size()):
            upper = offsets[k] - lb[views[k] ^ 1]
            greatest = max(greatest, upper)
            if upper >= least:
                reaching, last = reaching + 1, k
                if reaching > 1 and greatest >= most:
                    engine.ticks += k
                    return True
        engine.ticks += self.views.size()
        if greatest < most and not engine.assign(self.result ^ 1, -greatest, self.index, NONE):
            return False
        if reaching == 1 and lb[views[last]] + offsets[last] < least:
            return engine.assign(views[last], least - offsets[last], self.index, last)
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """The hint is the operand that was raised, or NONE if the result was lowered."""
        engine, views, offsets = self.engine, self.views.data(), self.offsets.data()
        if hint == NONE:
            for k in range(self.views.size()):
                engine.because(views[k] ^ 1, value + offsets[k])
            return
        # The result must exceed all the others, as well as reach what was deduced.
        least = value + offsets[hint]
        for k in range(self.views.size()):
            if k != hint:
                least = max(least, 1 + offsets[k] - engine.lb_before(views[k] ^ 1, position))
        engine.because(self.result, least)
        for k in range(self.views.size()):
            if k != hint:
                engine.because(views[k] ^ 1, 1 + offsets[k] - least)

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        """Some operand reaches the result. Those that cannot are left out."""
        engine, views, offsets = self.engine, self.views.data(), self.offsets.data()
        least = engine.lb_before(self.result, position)
        needed: i64 = -ENDLESS
        for k in range(self.views.size()):
            if offsets[k] - engine.lb_before(views[k] ^ 1, position) >= least:
                relation.precede(self.result, views[k], -offsets[k])
            else:
                needed = max(needed, 1 + offsets[k] - engine.lb_before(views[k] ^ 1, position))
        if needed > -ENDLESS:
            engine.because(self.result, needed)
        for k in range(self.views.size()):
            if offsets[k] - engine.lb_before(views[k] ^ 1, position) < least:
                engine.because(views[k] ^ 1, 1 + offsets[k] - needed)


def array_int_maximum(builder: Builder, result: i32, operands: list[tuple[int, int]]) -> None:
    """Each operand is a view and an offset."""
    offsets: dict[int, int] = {}
    for view, offset in operands:
        offsets[view] = max(offset, offsets.get(view, offset))
    if not offsets:
        builder.add_clause([])
        return
    for view, offset in offsets.items():
        builder.add_precedence(view, result, offset, TRUE)
    AtMostGreatest(builder.engine, result, offsets)


def array_int_minimum(builder: Builder, result: i32, operands: list[tuple[int, int]]) -> None:
    array_int_maximum(builder, result ^ 1, [(view ^ 1, -offset) for view, offset in operands])


def int_max(builder: Builder, x: tuple[int, int], y: tuple[int, int], result: i32) -> None:
    array_int_maximum(builder, result, [x, y])


def int_min(builder: Builder, x: tuple[int, int], y: tuple[int, int], result: i32) -> None:
    array_int_minimum(builder, result, [x, y])


def int_abs(builder: Builder, x: i32, result: i32) -> None:
    builder.restrict(result, 0, ENDLESS)
    array_int_maximum(builder, result, [(x, 0), (x ^ 1, 0)])
