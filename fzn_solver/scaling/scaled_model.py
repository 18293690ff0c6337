"""A model with floats, as an integer model that has the same solutions.

calls.py reads the float constraints, with the numbers that decimals.py finds. translation.py makes
each float variable a step times an integer, plus an offset. The solver sees only those integers,
and each of its solutions comes back here to be checked and printed.
"""

from __future__ import annotations

from fractions import Fraction
from math import isfinite
from typing import Any

from fzn_solver.parser.errors import InputError
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import FloatVar
from fzn_solver.reporting.checked import WrongSolution
from fzn_solver.scaling.annotations import restate
from fzn_solver.scaling.calls import Calls, Unscalable
from fzn_solver.scaling.checking import FloatChecker
from fzn_solver.scaling.decimals import best_reading
from fzn_solver.scaling.editing import Editor
from fzn_solver.scaling.integers import Scaled, constant
from fzn_solver.scaling.naming import Names
from fzn_solver.scaling.translation import Continuous, Translation


class ScaledModel:
    """`model` is for the loader. The integer variables of the original keep their indices in it."""

    def __init__(self, original: Model) -> None:
        self.original = original
        editor = Editor(original)
        translation = _translated(editor)
        self.scaled = translation.scaled  # by float variable
        self.checker = FloatChecker(translation)
        self.float_outputs: dict[int, list[Scaled]] = {}  # by position among the outputs
        for position, output in enumerate(original.outputs):
            elements = original.elements_of(output)
            if any(isinstance(element, FloatVar | float) for element in elements):
                self.float_outputs[position] = [self.scaled_of(element) for element in elements]
                elements = [value.integer for value in self.float_outputs[position]]
            editor.add_output(output, elements)
        goal = editor.objective()
        self.objective = self.scaled_of(goal) if isinstance(goal, FloatVar | float) else None
        if self.objective is not None:
            goal = self.objective.integer
        editor.set_solve(goal, restate(editor.search(), self.scaled))
        self.model = editor.model

    def scaled_of(self, value: Any) -> Scaled:
        if isinstance(value, FloatVar):
            return self.scaled[value.index]
        if not (isinstance(value, int | float) and isfinite(value)):
            raise InputError(f"{self.original.path}: expected a finite float to print or optimise")
        return constant(best_reading(value))

    def stated_objective(self, value: int) -> int | Fraction:
        """A value of the integer objective, as the original has it."""
        return value if self.objective is None else self.objective.at(value)

    def checked_floats(self, values: list[int]) -> dict[int, bytes]:
        """Check a solution of `model`, and give the text of each output that has floats."""
        source = self.checker.violated(values)
        if source is not None:
            broken = self.original.describe()["constraints"][source]
            raise WrongSolution(f"a solution breaks {broken['name']} on line {broken['line']}")
        integer = self.checker.integer
        return {
            position: ", ".join(repr(float(v.at(integer(v.integer)))) for v in elements).encode()
            for position, elements in self.float_outputs.items()
        }


def _translated(editor: Editor) -> Translation:
    try:
        translation = Translation(Calls(editor))
        translation.run()
    except Unscalable as problem:
        raise Names(editor.original).unscalable(problem) from None
    except Continuous as problem:
        raise Names(editor.original).continuous(problem.sources) from None
    return translation
