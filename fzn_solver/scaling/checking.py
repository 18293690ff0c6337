"""Holds a solution against the float constraints as they were read, in exact fractions."""

from __future__ import annotations

import operator
from fractions import Fraction
from math import lcm, prod

from fzn_solver.parser.values import FloatVar, Var
from fzn_solver.scaling.calls import Comparison, Function, Operand
from fzn_solver.scaling.integers import Range
from fzn_solver.scaling.translation import Translation

Number = int | Fraction  # whole values stay integers, which are much faster
RELATIONS = {"eq": operator.eq, "ne": operator.ne, "le": operator.le, "lt": operator.lt}


class FloatChecker:
    """From one solution to the next, only what has a changed variable is checked again."""

    def __init__(self, translation: Translation) -> None:
        self.scaled = translation.scaled
        self.editor = translation.calls.editor
        self.implying: set[int] = set()  # the controls that only imply their constraints
        self.values: list[int] = []  # of the integer model
        self.floats: dict[int, Number] = {}
        self.checks: list[Check] = [
            *[SumCheck(comparison) for comparison in translation.calls.comparisons],
            *[FunctionCheck(function) for function in translation.calls.functions],
            *[DomainCheck(*domain) for domain in translation.domains],
        ]

    def violated(self, values: list[int]) -> int | None:
        """Take a new solution, and return the source of a constraint that it breaks."""
        is_first, before, self.values = not self.values, self.values, values
        if is_first:  # by now the loader has half-reified what it can
            self.implying = self.editor.implying()
        changed = {i for i, value in enumerate(values) if is_first or value != before[i]}
        for index, scaled in self.scaled.items():
            integer = scaled.integer
            if is_first or (isinstance(integer, Var) and integer.index in changed):
                self.floats[index] = _simplest(scaled.at(self.integer(integer)))
                changed.add(index)
        for check in self.checks:
            if (is_first or not changed.isdisjoint(check.variables)) and not check.holds(self):
                return check.source
        return None

    def integer(self, value: Var | int) -> int:
        return self.values[value.index] if isinstance(value, Var) else value

    def number(self, value: Operand) -> Number:
        return self.floats[value.index] if isinstance(value, FloatVar) else value


class Check:
    def __init__(self, source: int, arguments: list[object]) -> None:
        self.source = source
        self.variables = [a.index for a in arguments if isinstance(a, Var | FloatVar)]

    def holds(self, solution: FloatChecker) -> bool:
        raise NotImplementedError


class SumCheck(Check):
    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison.source, [*map(Var, comparison.weights), comparison.control])
        self.comparison = comparison
        factor = lcm(*[weight.denominator for weight in comparison.weights.values()])
        self.terms = [(int(weight * factor), i) for i, weight in comparison.weights.items()]
        assert comparison.limit is not None
        self.limit = _simplest(comparison.limit * factor)

    def holds(self, solution: FloatChecker) -> bool:
        comparison, floats = self.comparison, solution.floats
        total = sum([weight * floats[index] for weight, index in self.terms])
        is_true: bool = RELATIONS[comparison.relation](total, self.limit)
        control = comparison.control
        if solution.integer(control):
            return is_true
        weakened = isinstance(control, Var) and control.index in solution.implying
        return comparison.suffix == "_imp" or weakened or not is_true


class FunctionCheck(Check):
    def __init__(self, function: Function) -> None:
        super().__init__(function.source, [*function.operands, function.result, function.integer])
        self.function = function

    def holds(self, solution: FloatChecker) -> bool:
        name, operands = self.function.name, self.function.operands
        result = solution.number(self.function.result)
        integer = solution.integer(self.function.integer)
        if name == "int2float":
            return result == integer
        if name == "element":
            return 1 <= integer <= len(operands) and result == solution.number(
                operands[integer - 1]
            )
        numbers = [solution.number(operand) for operand in operands]
        if name == "abs":
            return result == abs(numbers[0])
        if name == "times":
            return result == prod(numbers)
        return result == (max(numbers) if name == "max" else min(numbers))


class DomainCheck(Check):
    def __init__(self, source: int, operand: Operand, ranges: list[Range]) -> None:
        super().__init__(source, [operand])
        self.operand = operand
        self.ranges = ranges

    def holds(self, solution: FloatChecker) -> bool:
        value = solution.number(self.operand)
        return any(low <= value <= high for low, high in self.ranges)


def _simplest(number: Fraction) -> Number:
    return number.numerator if number.denominator == 1 else number
