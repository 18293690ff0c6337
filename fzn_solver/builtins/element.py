"""result = array[index], with arrays counted from 1. The index is a view and an offset."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine, Propagator
    from fzn_solver.engine.records import ENDLESS, FALSE, LINEAR, NONE, TRUE, EventAddress
    from fzn_solver.engine.relation import Relation
    from fzn_solver.native import i32, i64, vector

# Up to this many pairs of index and value, variable arrays are also channelled value by value.
MOST_PAIRS = 400


class AtLeastChosen(Propagator):
    """result ≥ the chosen view, by bounds. A second one, on negated views, gives the other half."""

    def __init__(self, engine: Engine, result: i32, chosen: list[int], views: list[int]) -> None:
        Propagator.__init__(self, engine, LINEAR)
        self.result: i32 = result
        self.chosen: vector[i32]  # exactly one of these literals holds
        self.views: vector[i32]
        self.subscribe(result ^ 1)
        for k in range(len(views)):
            self.chosen.push_back(chosen[k])
            self.views.push_back(views[k])
            self.subscribe(views[k])
            self.subscribe_literal(chosen[k])
            self.subscribe_literal(chosen[k] ^ 1)

    def propagate(self) -> bool:
        engine = self.engine
        lb, truth = engine.lb.data(), engine.truth.data()
        chosen, views = self.chosen.data(), self.views.data()
        most = -lb[self.result ^ 1]
        least: i64 = ENDLESS
        engine.ticks += self.views.size()
        for k in range(self.views.size()):
            if truth[chosen[k]] < 0:
                continue
            if truth[chosen[k]] > 0:
                if lb[views[k]] > lb[self.result] and not engine.assign(
                    self.result, lb[views[k]], self.index, 2 * k
                ):
                    return False
                if -lb[views[k] ^ 1] > most:
                    return engine.assign(views[k] ^ 1, -most, self.index, 2 * k + 1)
                return True
            if lb[views[k]] > most:
                engine.because(self.result ^ 1, -most)
                engine.because(views[k], most + 1)
                engine.deduce_literal(chosen[k] ^ 1)
            else:
                least = min(least, lb[views[k]])
        if least == ENDLESS or least <= lb[self.result]:
            return True  # with nothing left to choose, the index's own clauses fail
        return engine.assign(self.result, least, self.index, NONE)

    def explain(self, view: i32, value: i64, hint: i32, position: i32) -> None:
        """Once view `k` is chosen, the hint is 2k for the result's bound, 2k + 1 for its own."""
        engine = self.engine
        if hint != NONE:
            engine.because_literal(self.chosen[hint >> 1])
            engine.because(self.result ^ 1 if hint & 1 else self.views[hint >> 1], value)
            return
        engine.ticks += self.views.size()
        for k in range(self.views.size()):
            option = self.views[k]
            free: bool = (
                engine.root[option] >= value and engine.lb_before(option, position) >= value
            )
            if not free and engine.was_true(self.chosen[k] ^ 1, position):
                engine.because_literal(self.chosen[k] ^ 1)
            else:
                engine.because(option, value)

    def relate(self, relation: Relation, event: EventAddress, position: i32) -> None:
        """The result is at least one of the views that can still be chosen."""
        engine = self.engine
        for k in range(self.views.size()):
            if engine.was_true(self.chosen[k], position):
                engine.because_literal(self.chosen[k])
                relation.precede(self.views[k], self.result, 0)
                return
        for k in range(self.views.size()):
            if engine.was_true(self.chosen[k] ^ 1, position):
                engine.because_literal(self.chosen[k] ^ 1)
            else:
                relation.precede(self.views[k], self.result, 0)


def _choices(builder: Builder, index: tuple[int, int], size: i32) -> list[int]:
    view, offset = index
    builder.restrict(view, 1 - offset, size - offset)
    step = -1 if view & 1 else 1  # a ladder grows cheaply only at its top
    return [builder.equals(view, k - offset) for k in range(1, size + 1)[::step]][::step]


def _supports(builder: Builder, index: tuple[int, int], array: list[int]) -> dict[int, list[int]]:
    """For each entry that can be chosen, the literals that choose it."""
    supports: dict[int, list[int]] = {}
    for k, literal in enumerate(_choices(builder, index, len(array))):
        if builder.truth(literal) >= 0:
            supports.setdefault(array[k], []).append(literal)
    return supports


def array_int_element(
    builder: Builder, index: tuple[int, int], array: list[int], result: i32
) -> None:
    supports = _supports(builder, index, array)
    builder.keep(result, [(value, value) for value in sorted(supports)])
    for value in sorted(supports):  # a ladder grows cheaply only at its top
        literals = supports[value]
        equal = builder.equals(result, value)
        for literal in literals:
            builder.add_binary(literal ^ 1, equal)
        builder.add_clause([equal ^ 1, *literals])


def array_var_bool_element(
    builder: Builder, index: tuple[int, int], array: list[int], result: i32
) -> None:
    supports = _supports(builder, index, array)
    for entry, literals in supports.items():
        for literal in literals:
            builder.add_ternary(literal ^ 1, entry ^ 1, result)
            builder.add_ternary(literal ^ 1, entry, result ^ 1)
    for side in range(2):
        # Some entry that can have the result's value is chosen, and some entry has it.
        choices = [c for entry, cs in supports.items() if entry ^ side != FALSE for c in cs]
        if FALSE ^ side in supports:
            builder.add_clause([result ^ side ^ 1, *choices])
        if TRUE ^ side not in supports:
            builder.add_clause([result ^ side ^ 1, *[entry ^ side for entry in supports]])


def array_var_int_element(
    builder: Builder, index: tuple[int, int], array: list[int], result: i32
) -> None:
    if all([builder.is_fixed(view) for view in array]):
        array_int_element(builder, index, [builder.lower(view) for view in array], result)
        return
    chosen, views = [], []
    for k, literal in enumerate(_choices(builder, index, len(array))):
        if builder.truth(literal) >= 0:
            chosen.append(literal)
            views.append(array[k])
    if not views:
        return  # the index has no value left, which the engine knows
    if builder.size(result) * len(views) <= MOST_PAIRS or builder.is_fixed(result):
        for value in builder.values(result):
            equal = builder.equals(result, value)
            for k in range(len(views)):
                entry = builder.equals(views[k], value)
                builder.add_ternary(chosen[k] ^ 1, equal ^ 1, entry)
                builder.add_ternary(chosen[k] ^ 1, equal, entry ^ 1)
        if builder.is_fixed(result):
            return
    AtLeastChosen(builder.engine, result, chosen, views)
    AtLeastChosen(builder.engine, result ^ 1, chosen, [view ^ 1 for view in views])
