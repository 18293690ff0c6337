"""The engine's term for each variable of the model: a view, or for a Boolean a literal.

A view may come with an offset. Such a variable is only ever asked for by the letter `o`.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused
from fzn_solver.parser.errors import InputError
from fzn_solver.parser.values import Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, FALSE, NONE, TRUE
    from fzn_solver.native import Integer, Letter, i32, i64, u8, vector
    from fzn_solver.parser.model import Model, Output
    from fzn_solver.parser.records import (
        ARRAY,
        BOOL,
        BOOL_VAR,
        CALL,
        INT,
        INT_VAR,
        MAXIMIZE,
        SATISFY,
        SET,
        Node,
    )

TYPE_NAMES = {
    "i": "an integer",
    "x": "an integer variable",
    "o": "an integer variable",
    "p": "a Boolean",
    "b": "a Boolean variable",
    "s": "a set of integers",
    "I": "an array of integers",
    "X": "an array of integer variables",
    "O": "an array of integer variables",
    "P": "an array of Booleans",
    "B": "an array of Boolean variables",
}


class WrongType(Exception):
    pass


class Terms:
    """Terms are made on first use, so that a definition can claim a variable before that."""

    def __init__(self, model: Model, builder: Builder) -> None:
        self.model: Model = model
        self.builder: Builder = builder
        self.term: vector[i32]
        self.term.resize(model.variables.size(), NONE)
        self.offset: vector[i64]  # what to add to the term; see offsets.py
        self.offset.resize(model.variables.size(), 0)
        self.original: Model = model  # as the user wrote it; `model` may be in coarser units
        self.unit: vector[i64]  # by variable of `original`, or empty; see `restate`
        self.phase: vector[i64]
        self.degrees: vector[i32]  # how often each variable is an argument of a constraint
        self.degrees.resize(model.variables.size(), 0)
        for constraint in model.constraints:
            self.count(constraint.arguments, self.degrees.data(), 1)

    def restate(self, original: Model, grids: dict[int, tuple[int, int]]) -> None:
        """Say that a value v of `model` stands for unit·v + phase in `original`."""
        self.original = original
        self.unit.assign(original.variables.size() if grids else 0, 1)
        self.phase.assign(self.unit.size(), 0)
        for index, (unit, phase) in grids.items():
            self.unit[index], self.phase[index] = unit, phase

    def grid(self, value: object) -> tuple[int, int]:
        """The unit and phase of a decoded variable."""
        if isinstance(value, Var) and value.index < self.unit.size():
            return self.unit[value.index], self.phase[value.index]
        return 1, 0

    def stated_objective(self, value: Integer) -> Integer:
        """A value of the loaded objective, in the user's units."""
        unit, phase = self.grid(self.model.decode(self.model.objective))
        return unit * value + phase

    def count(self, node: Node, counts: cython.pointer[i32], step: i32) -> None:
        """Add `step` to the count of each variable in an expression."""
        if node.kind == INT_VAR or node.kind == BOOL_VAR:
            counts[node.value] += step
        elif node.kind == ARRAY or node.kind == CALL:
            for k in range(node.size + 1 if node.kind == CALL else node.size):
                self.count(self.model.nodes[node.value + k], counts, step)

    def is_free(self, node: Node) -> bool:
        """Whether a node is a Boolean variable with both values and no term yet."""
        if node.kind != BOOL_VAR or self.term[node.value] != NONE:
            return False
        domain = self.model.variables[node.value].domain
        ranges = self.model.ranges.data() + domain.value
        return domain.size == 1 and ranges[0] < ranges[1]

    def create(self, index: i64) -> i32:
        variable = self.model.variables[index]
        domain = variable.domain
        low: i64 = -ENDLESS
        high: i64 = ENDLESS
        if domain.size == 0:
            low, high = 1, 0
        elif domain.size > 0:
            low = self.model.ranges[domain.value]
            high = self.model.ranges[domain.value + 2 * domain.size - 1]
        try:
            view = self.builder.variable(low, high)
        except Refused as refusal:
            place = f"{self.model.path}:{variable.line}"
            raise InputError(f"{place}: {self.model.variable_name(index)}: {refusal}") from None
        if domain.size > 1:
            self.apply_domain(index, view)
        self.term[index] = self.builder.engine.literal(view, 1) if variable.is_bool else view
        return self.term[index]

    def apply_domain(self, index: i64, view: i32) -> None:
        domain, offset = self.model.variables[index].domain, self.offset[index]
        if domain.size >= 0:
            ranges = self.model.decode(domain).ranges
            self.builder.keep(view, [(low - offset, high - offset) for low, high in ranges])

    def view(self, node: Node) -> i32:
        if node.kind == INT:
            return self.builder.constant(node.value)
        if node.kind != INT_VAR:
            raise WrongType
        return self.create(node.value) if self.term[node.value] == NONE else self.term[node.value]

    def literal(self, node: Node) -> i32:
        if node.kind == BOOL:
            return TRUE if node.value else FALSE
        if node.kind != BOOL_VAR:
            raise WrongType
        return self.create(node.value) if self.term[node.value] == NONE else self.term[node.value]

    def argument(self, node: Node, letter: Letter) -> Any:
        """Convert an argument by its letter in the signature."""
        if letter == "x":
            return self.view(node)
        if letter == "o":
            return self.view(node), self.offset[node.value] if node.kind == INT_VAR else 0
        if letter == "b" or (letter == "p" and node.kind == BOOL):
            return self.literal(node)
        if letter == "i" and node.kind == INT:
            return node.value
        if letter == "s" and node.kind == SET:
            return self.model.decode(node).ranges
        if letter not in "IXOPB" or node.kind != ARRAY:
            raise WrongType
        letter = letter.lower()
        return [self.argument(self.model.nodes[node.value + k], letter) for k in range(node.size)]

    def objective(self) -> int:
        """The view to minimise, or NONE."""
        model = self.original
        if model.goal == SATISFY:
            return NONE
        try:
            return self.as_view(model.decode(model.objective)) ^ (model.goal == MAXIMIZE)
        except Refused as refusal:
            raise InputError(f"{model.path}: the objective: {refusal}") from None

    def as_view(self, value: object) -> int:
        """The view of a decoded integer or Boolean, fixed or not."""
        if isinstance(value, int):
            return self.builder.constant(int(value))
        if not isinstance(value, Var):
            raise WrongType
        index: i64 = value.index
        term = self.create(index) if self.term[index] == NONE else self.term[index]
        return self.builder.as_integer(term) if self.model.variables[index].is_bool else term

    def size(self) -> int:
        """How many terms the model's expressions have."""
        return self.model.nodes.size()

    def degree(self, value: object) -> int:
        return self.degrees[value.index] if isinstance(value, Var) else 0

    def search_annotations(self) -> list[object]:
        annotations: list[object] = self.model.decode(self.model.search)
        return annotations

    def shown_views(self) -> list[int]:
        """The views of the output variables."""
        views = []
        output: Output
        for output in self.model.outputs:
            elements = self.model.elements_of(output)
            views += [self.as_view(element) for element in elements if isinstance(element, Var)]
        return views

    def defined_views(self) -> list[int]:
        """The views of the integers that constraints define, such as ends and costs."""
        engine = self.builder.engine
        chosen: vector[u8] = vector[u8]()  # by variable: whether it also has a name of its own
        chosen.resize(engine.ladders.size(), False)
        views = []
        for defined in range(2):
            for index in range(self.term.size()):
                variable, view = self.model.variables[index], self.term[index]
                if variable.is_bool or variable.defined != defined or engine.only[view] != NONE:
                    continue
                if not defined:
                    chosen[view >> 1] = True
                elif not chosen[view >> 1]:
                    views.append(view)
        return views

    def read_values(self, values: cython.pointer[i64]) -> None:
        """The value of each variable of the model, when the engine is at a solution."""
        engine = self.builder.engine
        for index in range(self.original.variables.size()):
            if self.model.variables[index].is_bool:
                values[index] = engine.truth[self.term[index]] > 0
            else:
                values[index] = engine.lb[self.term[index]] + self.offset[index]
        for index in range(self.unit.size()):
            values[index] = self.unit[index] * values[index] + self.phase[index]
