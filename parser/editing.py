"""A copy of a model, which takes changes that are written in plain Python."""

from __future__ import annotations

import cython

from fzn_solver.parser.values import Annotation, IntSet, Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parser.model import Model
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
        make_node,
    )


class Copy:
    """Variables and constraints keep their indices; new ones come after them."""

    def __init__(self, original: Model) -> None:
        model = Model(original.path)
        model.nodes = original.nodes
        model.ranges = original.ranges
        model.variables = original.variables
        model.constraints = original.constraints
        model.objective = original.objective
        model.search = original.search
        model.goal = original.goal
        model.names = list(original.names)
        model.outputs = list(original.outputs)
        model.spellings = original.spellings
        model.spelling_starts = original.spelling_starts
        self.original: Model = original
        self.model: Model = model
        self.name_indices: dict[str, int] = {}  # of those added to `model.names`

    def set_domain(self, variable: i64, domain: IntSet) -> None:
        self.model.variables[variable].domain = self.encode(domain)

    def set_arguments(self, constraint: i64, arguments: list[Any]) -> None:
        self.model.constraints[constraint].arguments = self.encode(arguments)

    def add_twin(self, variable: i64) -> Var:
        """A new variable, declared as `variable` is in the original."""
        self.model.variables.push_back(self.original.variables[variable])
        self.model.variables.back().introduced = True
        self.model.spelling_starts.push_back(self.original.spelling_starts[variable])
        return Var(self.model.variables.size() - 1)

    def add_constraint(self, name: str, arguments: list[Any]) -> None:
        """It has no line and no annotations."""
        constraint = cython.declare(Constraint)
        constraint.line, constraint.annotations = 0, make_node(ARRAY, 0, 0)
        constraint.name = self.name_index(name)
        constraint.arguments = self.encode(arguments)
        self.model.constraints.push_back(constraint)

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
