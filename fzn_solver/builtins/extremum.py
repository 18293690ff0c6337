"""Maximum, minimum and absolute value. `m ≥ x` for each x is a precedence; the rest is here."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import CHEAP, ENDLESS, LINEAR, NONE, TRUE
    from fzn_solver.native import i32, i64, vector


class AtMostGreatest(Propagator):
    """result ≤ max(views): it is at most the greatest upper bound, and some view must reach it."""

    def __init__(self, engine: Engine, result: i32, views: list[int]) -> None:
        Propagator.__init__(self, engine, CHEAP if len(views) <= 4 else LINEAR)
        self.result: i32 = result
        self.views: vector[i32]
        self.subscribe(result)
        for view in views:
            self.views.push_back(view)
            self.subscribe(view ^ 1)

    def propagate(self) -> bool:
        engine = self.engine
        lb = engine.lb.data()
        least, most = lb[self.result], -lb[self.result ^ 1]
        greatest: i64 = -ENDLESS
        reaching: i32 = 0
        last: i32 = NONE
        for k in range(self.views.size()):
            upper = -lb[self.views[k] ^ 1]
            greatest = max(greatest, upper)
            if upper >= least:
                reaching, last = reaching + 1, k
                if reaching > 1 and greatest >= most:
                    engine.ticks += k
                    return True
        engine.ticks += self.views.size()
        if greatest < most and not engine.assign(self.result ^ 1, -greatest, self.index, NONE):
            return False
        if reaching == 1 and lb[self.views[last]] < least:
            return engine.assign(self.views[last], least, self.index, last)
        return True

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        engine = self.engine
        if hint == NONE:
            for other in self.views:
                engine.because(other ^ 1, value)
            return
        # The result must exceed all the others, as well as reach `value`.
        for k in range(self.views.size()):
            if k != hint:
                value = max(value, 1 - engine.lb_before(self.views[k] ^ 1, position))
        engine.because(self.result, value)
        for k in range(self.views.size()):
            if k != hint:
                engine.because(self.views[k] ^ 1, 1 - value)


def array_int_maximum(builder: Builder, result: i32, views: list[int]) -> None:
    views = list(dict.fromkeys(views))
    if not views:
        builder.add_clause([])
        return
    for view in views:
        builder.add_precedence(view, result, 0, TRUE)
    AtMostGreatest(builder.engine, result, views)


def array_int_minimum(builder: Builder, result: i32, views: list[int]) -> None:
    array_int_maximum(builder, result ^ 1, [view ^ 1 for view in views])


def int_max(builder: Builder, x: i32, y: i32, result: i32) -> None:
    array_int_maximum(builder, result, [x, y])


def int_min(builder: Builder, x: i32, y: i32, result: i32) -> None:
    array_int_minimum(builder, result, [x, y])


def int_abs(builder: Builder, x: i32, result: i32) -> None:
    builder.restrict(result, 0, ENDLESS)
    array_int_maximum(builder, result, [x, x ^ 1])
