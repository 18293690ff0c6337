"""An incumbent that holds each solution against the model before anyone sees it."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.checker.checker import Checker
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i64, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import MAXIMIZE
    from fzn_solver.search.incumbent import Incumbent

CHECK_TICKS = cython.declare(cython.int, 4)  # for each constraint


class WrongSolution(Exception):
    """The checker disagrees with the engine, which is a fault in the solver."""


class Checked(Incumbent):
    def __init__(self, terms: Terms, wanted: i64) -> None:
        model = terms.original
        Incumbent.__init__(self, terms.builder.engine, terms.objective(), wanted)
        self.terms: Terms = terms
        self.model: Model = model
        self.sign: i64 = -1 if model.goal == MAXIMIZE else 1  # the engine always minimises
        self.checker: Checker = Checker(model)
        self.model_values: vector[i64]
        self.model_values.resize(model.variables.size())

    def on_solution(self, source: str) -> None:
        self.terms.read_values(self.model_values.data())
        self.check()
        self.publish(source)

    def check(self) -> None:
        fault = self.checker.violated(self.model_values.data())
        self.engine.ticks += CHECK_TICKS * self.model.constraints.size()
        if fault >= 0:
            constraint = self.model.constraints[fault]
            name = self.model.names[constraint.name]
            raise WrongSolution(f"a solution breaks {name} on line {constraint.line}")
        if fault < -1:
            name = self.model.variable_name(-2 - fault)
            raise WrongSolution(f"a solution leaves the domain of {name}")

    def publish(self, source: str) -> None:
        """What to do with a checked solution."""

    def solution(self) -> list[int]:
        """The value of each variable of the model."""
        return [value for value in self.model_values]

    def engine_solution(self) -> list[int]:
        """The engine's own values, against which tests hold its reasons."""
        return [value for value in self.values]
