"""Takes a model apart into plain Python, and puts changes into a copy of it."""

from __future__ import annotations

import cython

from fzn_solver.parser.values import IntSet, Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.loading.half_reification import half_reify
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i64, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import (
        ARRAY,
        BOOL,
        BOOL_VAR,
        INT,
        INT_VAR,
        SET,
        Node,
        make_node,
    )


def calls_of(model: Model) -> list[tuple[str, list[Any]]]:
    """Each constraint's predicate and arguments, once the model has been half-reified."""
    half_reify(Terms(model, Builder()))
    return [(model.names[c.name], model.decode(c.arguments)) for c in model.constraints]


def domains_of(model: Model) -> list[Any]:
    """Each variable's ranges, or None if it has no domain."""
    return [model.decode(v.domain).ranges if v.domain.size >= 0 else None for v in model.variables]


def booleans_of(model: Model) -> list[bool]:
    return [variable.is_bool for variable in model.variables]


def objective_of(model: Model) -> object:
    return model.decode(model.objective)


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
        model.outputs = original.outputs
        model.spellings = original.spellings
        model.spelling_starts = original.spelling_starts
        self.model: Model = model
        self.added: dict[str, int] = {}  # predicates, with their indices in `names`

    def encode(self, value: object) -> Node:
        model = self.model
        if isinstance(value, Var):
            index: i64 = value.index
            return make_node(BOOL_VAR if model.variables[index].is_bool else INT_VAR, 0, index)
        if isinstance(value, IntSet):
            first = model.ranges.size()
            for low, high in value.ranges:
                model.ranges.push_back(low)
                model.ranges.push_back(high)
            return make_node(SET, len(value.ranges), first)
        if isinstance(value, list):
            elements: vector[Node] = vector[Node]()
            for element in value:
                elements.push_back(self.encode(element))
            first = model.nodes.size()
            for node in elements:
                model.nodes.push_back(node)
            return make_node(ARRAY, elements.size(), first)
        assert isinstance(value, int)
        return make_node(BOOL if isinstance(value, bool) else INT, 0, value)

    def set_domain(self, variable: i64, ranges: list[tuple[int, int]]) -> None:
        self.model.variables[variable].domain = self.encode(IntSet(ranges))

    def set_arguments(self, constraint: i64, arguments: list[Any]) -> None:
        self.model.constraints[constraint].arguments = self.encode(arguments)

    def add_twin(self, variable: i64, original: Model) -> Var:
        """A new variable, declared as `variable` is in `original`."""
        self.model.variables.push_back(original.variables[variable])
        self.model.variables.back().introduced = True
        self.model.spelling_starts.push_back(original.spelling_starts[variable])
        return Var(self.model.variables.size() - 1)

    def add_constraint(self, name: str, arguments: list[Any]) -> None:
        model = self.model
        if name not in self.added:
            self.added[name] = len(model.names)
            model.names.append(name)
        constraint = model.constraints[0]
        constraint.name = self.added[name]
        constraint.arguments = self.encode(arguments)
        constraint.annotations = make_node(ARRAY, 0, 0)
        model.constraints.push_back(constraint)
