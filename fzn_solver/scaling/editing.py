"""Copies the integer part of a model, and adds to the copy what plain Python describes."""

from __future__ import annotations

import cython

from fzn_solver.parser.values import IntSet, Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import i64
    from fzn_solver.parser.editing import Copy
    from fzn_solver.parser.model import Model, Output
    from fzn_solver.parser.records import BOOL_VAR, FLOAT, SET, Constraint, Variable, make_node


class Editor:
    """Variables keep their indices, and new ones come after them. A float variable becomes a zero.

    The copy starts without outputs, objective or search. A `source` is the index of a constraint of
    the original.
    """

    def __init__(self, original: Model) -> None:
        self.copy: Copy = Copy(original)
        self.original: Model = original
        model = self.copy.model
        self.model: Model = model
        model.constraints.clear()
        model.outputs = []
        self.set_solve(0, [])
        self.float_calls: list[tuple[int, str, list[Any]]] = []  # source, predicate, arguments
        zero = self.copy.encode(IntSet([(0, 0)]))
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
        self.copy.set_domain(index, domain)

    def add_constraint(self, source: i64, name: str, arguments: list[Any]) -> None:
        """It gets the line and the annotations of its source."""
        constraint: Constraint = self.original.constraints[source]
        constraint.name = self.copy.name_index(name)
        constraint.arguments = self.copy.encode(arguments)
        self.model.constraints.push_back(constraint)

    def add_output(self, old: Output, elements: list[Any]) -> None:
        output = Output(old.name, old.dimensions)
        output.value = self.copy.encode(elements[0] if old.dimensions is None else elements)
        self.model.outputs.append(output)

    def set_solve(self, objective: object, search: list[Any]) -> None:
        self.model.objective = self.copy.encode(objective)
        self.model.search = self.copy.encode(search)
