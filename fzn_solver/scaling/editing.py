"""Copies the integer part of a model, and adds to the copy what plain Python describes."""

from __future__ import annotations

import cython

from fzn_solver.parser.values import Annotation, IntSet, Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parser.model import Model, Output
    from fzn_solver.parser.records import (
        ARRAY,
        ATOM,
        BOOL,
        BOOL_VAR,
        CALL,
        FLOAT,
        INT,
        INT_VAR,
        SET,
        STRING,
        Constraint,
        Node,
        Variable,
        make_node,
    )


class Editor:
    """Variables keep their indices, and new ones come after them. A float variable becomes a zero.

    The copy starts without outputs, objective or search. A `source` is the index of a constraint of
    the original.
    """

    def __init__(self, original: Model) -> None:
        model = Model(original.path)
        model.nodes = original.nodes
        model.ranges = original.ranges
        model.variables = original.variables
        model.goal = original.goal
        model.names = list(original.names)
        model.spellings = original.spellings
        model.spelling_starts = original.spelling_starts
        self.original: Model = original
        self.model: Model = model
        self.name_indices: dict[str, int] = {}
        self.float_calls: list[tuple[int, str, list[Any]]] = []  # source, predicate, arguments
        zero = self.encode(IntSet([(0, 0)]))
        for index in range(model.variables.size()):
            if model.variables[index].domain.kind == FLOAT:
                model.variables[index].domain = zero
        on_floats = ["float" in name for name in model.names]
        for index in range(original.constraints.size()):
            constraint = original.constraints[index]
            if on_floats[constraint.name]:
                arguments = original.decode(constraint.arguments)
                self.float_calls.append((index, model.names[constraint.name], arguments))
            else:
                model.constraints.push_back(constraint)

    # Reading

    def is_bool(self, variable: Var) -> bool:
        index: i64 = variable.index
        return self.original.variables[index].is_bool != 0

    def is_defined(self, index: i64) -> bool:
        """Whether MiniZinc says that some constraint computes the variable."""
        return self.original.variables[index].defined != 0

    def ranges(self, variable: Var) -> list[tuple[int, int]] | None:
        index: i64 = variable.index
        domain = self.original.variables[index].domain
        return None if domain.size < 0 else list(self.original.decode(domain).ranges)

    def objective(self) -> object:
        return self.original.decode(self.original.objective)

    def search(self) -> object:
        return self.original.decode(self.original.search)

    def implying(self) -> set[int]:
        """The Booleans that control a half-reified constraint of the copy, as it is now."""
        model, controls = self.model, set()
        is_implication = [name.endswith("_imp") for name in model.names]
        for index in range(model.constraints.size()):
            constraint = model.constraints[index]
            if is_implication[constraint.name]:
                control = model.argument(index, constraint.arguments.size - 1)
                if control.kind == BOOL_VAR:
                    controls.add(control.value)
        return controls

    # Writing the copy

    def add_variable(self, source: i64) -> Var:
        """An integer without bounds or name, which constraints are to define."""
        variable = cython.declare(Variable)
        variable.domain = make_node(SET, -1, 0)
        variable.line = self.original.constraints[source].line
        variable.is_bool = False
        variable.introduced = variable.defined = True
        self.model.variables.push_back(variable)
        self.model.spelling_starts.push_back(self.model.spellings.size())
        for letter in f"X_INTRODUCED_SCALED_{self.model.variables.size()}_\0".encode():
            self.model.spellings.push_back(letter)
        return Var(self.model.variables.size() - 1)

    def set_domain(self, index: i64, domain: IntSet) -> None:
        self.model.variables[index].domain = self.encode(domain)

    def add_constraint(self, source: i64, name: str, arguments: list[Any]) -> None:
        """It gets the line and the annotations of its source."""
        constraint: Constraint = self.original.constraints[source]
        constraint.name = self.name_index(name)
        constraint.arguments = self.encode(arguments)
        self.model.constraints.push_back(constraint)

    def add_output(self, old: Output, elements: list[Any]) -> None:
        output = Output(old.name, old.dimensions)
        output.value = self.encode(elements[0] if old.dimensions is None else elements)
        self.model.outputs.append(output)

    def set_solve(self, objective: object, search: list[Any]) -> None:
        self.model.objective = self.encode(objective)
        self.model.search = self.encode(search)

    def name_index(self, name: str) -> i32:
        if name not in self.name_indices:
            self.name_indices[name] = len(self.model.names)
            self.model.names.append(name)
        return self.name_indices[name]

    def encode(self, value: object) -> Node:
        """The inverse of `Model.decode`."""
        model = self.model
        if isinstance(value, int):
            return make_node(BOOL if isinstance(value, bool) else INT, 0, value)
        if isinstance(value, Var):
            index: i64 = value.index
            return make_node(BOOL_VAR if model.variables[index].is_bool else INT_VAR, 0, index)
        if isinstance(value, list):
            return self.store(ARRAY, value)
        if isinstance(value, IntSet):
            first = model.ranges.size()
            for low, high in value.ranges:
                model.ranges.push_back(low)
                model.ranges.push_back(high)
            return make_node(SET, len(value.ranges), first)
        if not isinstance(value, Annotation):
            text = self.name_index(str(value))
            return make_node(STRING if isinstance(value, str) else FLOAT, 0, text)
        if not value.arguments:
            return make_node(ATOM, 0, self.name_index(value.name))
        call = self.store(CALL, [Annotation(value.name, []), *value.arguments])
        call.size -= 1
        return call

    def store(self, kind: i32, values: list[Any]) -> Node:
        elements: vector[Node] = vector[Node]()
        for value in values:
            elements.push_back(self.encode(value))
        first = self.model.nodes.size()
        for node in elements:
            self.model.nodes.push_back(node)
        return make_node(kind, elements.size(), first)
