"""The engine's variables and bounds, as a certificate names them, each declared on first use."""

from __future__ import annotations

import cython

if not cython.compiled:
    from collections.abc import Sequence
    from typing import Any

    from fzn_solver.certifying.records import Table, fingerprint, look_up
    from fzn_solver.certifying.sheet import Sheet
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, LIMIT, TRUE, Bound
    from fzn_solver.native import i32, i64, vector

FARTHEST = ENDLESS - 4  # value that the verifier takes in an atom


class Gap(Exception):
    """The solver has done something that it cannot certify."""


class Naming:
    def __init__(self, builder: Builder, sheet: Sheet) -> None:
        self.builder: Builder = builder
        self.engine: Engine = builder.engine
        self.sheet: Sheet = sheet
        self.numbers: Table  # of the atoms, by the fingerprint of a bound on a positive view
        self.known: vector[i64]  # by view: the bound that the verifier has, or -ENDLESS
        # By variable.
        self.names: dict[int, str] = {}
        self.aliases: dict[int, tuple[int, int]] = {}  # x = v: the variable and the value
        self.pending: dict[int, tuple[str, Any, Any]] = {}  # the kind of its line, and its parts
        self.ranges: dict[int, tuple[int, int]] = {}  # of a helper, when it was made

    def give(self, view: i32, name: str, low: i64, high: i64) -> None:
        """A variable of the model."""
        self.names[view >> 1] = name
        self.note(Bound(low, view))
        self.note(Bound(-high, view ^ 1))

    def note(self, bound: Bound) -> None:
        if self.known.size() <= bound.view:
            self.known.resize(self.engine.lb.size(), -ENDLESS)
        self.known[bound.view] = max(self.known[bound.view], bound.value)

    def is_known(self, bound: Bound) -> bool:
        return bound.view < self.known.size() and bound.value <= self.known[bound.view]

    def is_constant(self, view: i32) -> bool:
        value = self.engine.root[view & ~1]
        return (
            value == -self.engine.root[view | 1] and self.builder.constants.get(value) == view & ~1
        )

    def name(self, view: i32) -> str:
        """Of the variable behind a view; a constant is written out."""
        variable = view >> 1
        if variable not in self.names:
            if self.is_constant(view):
                return str(self.engine.root[view & ~1])
            if variable not in self.pending:
                raise Gap("a helper variable has no definition")
            self.declare(variable, f"pycumul_{variable}", *self.pending.pop(variable))
        return self.names[variable]

    def terms(self, terms: Sequence[tuple[int, int]]) -> list[object]:
        """Weights and views, as weights and names."""
        return [word for w, view in terms for word in (-w if view & 1 else w, self.name(view))]

    def declare(self, variable: int, name: str, kind: str, first: Any, second: Any) -> None:
        """`first` and `second` are as `Ledger` has them for this kind of line."""
        sheet, tags = self.sheet, []
        if kind == "b":
            atoms = [self.atom(self.engine.meaning[k]) for k in first if k != TRUE]
            row = [] if second is None else [second[1], *self.terms(second[0])]
            sheet.line("b", name, *atoms, 0, *row)
        elif kind == "v":
            sheet.line("v", name, *self.terms(first))
        else:
            tags = [f"c:{first}"]
            sheet.line("h", name, second, *tags)
        self.names[variable] = name
        low, high = self.ranges.get(variable, (-ENDLESS, ENDLESS))
        for view, value in ((2 * variable, low), (2 * variable + 1, -high)):
            if value >= -LIMIT:
                atom, step = self.atom(Bound(value, view)), sheet.next_step()
                sheet.line("i", step, 0, atom, *tags)
                sheet.line("n", sheet.next_step(), -atom, 0, step)

    def atom(self, bound: Bound) -> i64:
        """The number of an atom, which is negative for its negation."""
        view = bound.view & ~1
        value: i64 = 1 - bound.value if bound.view & 1 else bound.value
        number = look_up(cython.address(self.numbers), fingerprint(view, value))
        if number == 0:
            number = self.numbers[fingerprint(view, value)] = self.add_atom(view, value)
        return -number if bound.view & 1 else number

    def add_atom(self, view: i32, value: i64) -> i64:
        comparison = ">="
        if view >> 1 in self.aliases and value == 1:
            comparison = "=="
            view, value = self.aliases[view >> 1]
        elif view >> 1 in self.aliases:  # always true, or never
            view = self.builder.constant(0)
        name = self.name(view)
        self.sheet.atoms += 1
        value = max(-FARTHEST, min(value, FARTHEST))
        self.sheet.line("a", self.sheet.atoms, f"[{name}", comparison, f"{value}]")
        return self.sheet.atoms
