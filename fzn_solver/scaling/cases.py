"""Proves that one of several conditions always holds, by propagating the opposite.

MiniZinc writes `y = if b then 1.5 else x endif` as `b → y = 1.5` and `¬b → y = x`. That defines y
only if the cases cover everything. The proof uses the integer constraints alone.
"""

from __future__ import annotations

import cython

from fzn_solver.loading.loader import load
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import IntSet, Var
from fzn_solver.reporting.terminal import Stopped
from fzn_solver.scaling.editing import Editor

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32


class Cases:
    def __init__(self, model: Model, controls: dict[int, Var]) -> None:
        """`controls` has the Boolean of each conditional equation, by the equation's source."""
        editor = Editor(model)
        self.switches: dict[int, Var] = {}
        for source, control in controls.items():
            # Without this use, the loader could take the Boolean for one that it may choose.
            switch = self.switches[source] = editor.add_variable(source)
            editor.set_domain(switch.index, IntSet([(0, 1)]))
            editor.add_constraint(source, "bool2int", [control, switch])
        self.terms: Terms = load(editor.model, {"rules": "timetable", "timed": False})
        engine: Engine = self.terms.builder.engine
        self.solvable: bool = engine.propagate()

    def cover(self, conditions: list[tuple[int, bool]]) -> bool:
        """Whether in each solution, the Boolean of one of these sources has the value beside it."""
        if not self.solvable:
            return True
        engine: Engine = self.terms.builder.engine
        possible: bool = True
        for source, value in conditions:
            view: i32 = self.terms.as_view(self.switches[source])
            least: i32 = 1
            if value:  # the opposite is −switch ≥ 0
                view, least = view ^ 1, 0
            if -engine.lb[view ^ 1] < least:
                possible = False
            elif engine.lb[view] < least:
                engine.decide(view, least)
                possible = engine.propagate()
            if not possible:
                break
        if stop_requested:  # propagation has given up, which says nothing about the cases
            raise Stopped
        engine.backtrack(0)
        return not possible
