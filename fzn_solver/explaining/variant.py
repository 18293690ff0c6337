"""A copy of a model, with some more variables and constraints, for an engine to be asked about."""

from __future__ import annotations

import cython

from fzn_solver.loading.loader import load
from fzn_solver.parser.values import IntSet, Var

if not cython.compiled:
    from collections.abc import Sequence

    from fzn_solver.loading.terms import Terms
    from fzn_solver.parser.editing import Copy
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import Constraint, Variable


class Variant:
    def __init__(self, original: Model) -> None:
        self.copy: Copy = Copy(original)
        self.model: Model = self.copy.model

    def add_boolean(self) -> Var:
        variable = cython.declare(Variable)
        variable.domain = self.copy.encode(IntSet([(0, 1)]))
        variable.line = 0
        variable.is_bool = variable.introduced = True
        variable.defined = False
        self.model.variables.push_back(variable)
        self.model.spelling_starts.push_back(self.model.spellings.size())
        self.model.spellings.push_back(0)
        return Var(self.model.variables.size() - 1)

    def add_constraint(self, name: str, arguments: Sequence[object]) -> None:
        constraint = cython.declare(Constraint)
        constraint.name, constraint.line = len(self.model.names), 0
        constraint.arguments = self.copy.encode(list(arguments))
        constraint.annotations = self.copy.encode([])
        self.model.names.append(name)
        self.model.constraints.push_back(constraint)

    def load(self, watched: Sequence[object], settings: dict[str, object]) -> Terms:
        """The watched variables keep their meaning, because the loader spares what is searched.

        Otherwise it might take `b ↔ C` for `b → C`, or let b stand for another literal.
        """
        self.model.search = self.copy.encode(list(watched))
        return load(self.model, settings)
