"""Gives each float variable a scaled integer, and then states the float constraints on those.

A variable is *defined* once it is the result of a function of defined variables, the only other
variable of an equation, equal to something defined in each of some cases that cover everything, or
declared with a list of values. So its values lie on a grid, and nothing is lost by scaling. Any
other variable is continuous.
"""

from __future__ import annotations

from collections import deque
from fractions import Fraction
from functools import reduce
from math import inf, isfinite

from fzn_solver.engine.builder import LARGEST
from fzn_solver.parser.values import FloatVar, Var
from fzn_solver.scaling.calls import (
    GREATEST,
    Calls,
    Comparison,
    Declaration,
    Function,
    Operand,
    Unscalable,
    exact,
)
from fzn_solver.scaling.cases import Cases
from fzn_solver.scaling.decimals import ROUNDING, best_reading, limit_of
from fzn_solver.scaling.integers import ONE, TOO_FINE, ZERO, Integers, Range, Scaled, Sum, constant


class Continuous(Exception):
    def __init__(self, sources: dict[int, int]) -> None:
        self.sources = sources  # the declaration of each variable that has no definition


class Translation:
    def __init__(self, calls: Calls) -> None:
        self.calls = calls
        self.integers = Integers(calls.editor)
        self.scaled: dict[int, Scaled] = {}  # by float variable
        self.domains: list[tuple[int, Operand, list[Range]]] = []  # as read, with their sources
        self.declared: dict[int, list[Declaration]] = {}  # by float variable
        # The calls that may define a variable, and the variables that each of them waits for.
        self.waiting: dict[Function | Comparison, set[int]] = {}
        self.uses: dict[int, list[Function | Comparison]] = {}
        self.ready: deque[Function | Comparison] = deque()
        self.definitions: set[Comparison] = set()
        self.open_cases: dict[int, None] = {}  # the variables with a new case, in order
        self.cases: Cases | None = None

    def run(self) -> None:
        self.read_declarations()
        for function in self.calls.functions:
            self.wait(function, {v.index for v in function.operands if isinstance(v, FloatVar)})
        for comparison in self.calls.comparisons:
            if _condition(comparison) is not None:
                self.wait(comparison, set(comparison.weights))
        self.define_all()
        if missing := [index for index in self.declared if index not in self.scaled]:
            raise Continuous(self.suspects(missing))
        for comparison in self.calls.comparisons:
            if comparison not in self.definitions:
                self.post(comparison)
        self.integers.declare_bounds()

    def read_declarations(self) -> None:
        for declaration in self.calls.declarations:
            source = self.integers.source = declaration.source
            for member in declaration.members:
                if isinstance(member, FloatVar):
                    self.declared.setdefault(member.index, []).append(declaration)
                elif not isfinite(member):
                    raise Unscalable(source, "a float must be finite")
                else:
                    self.apply_domain(best_reading(member), declaration.ranges)

    def suspects(self, missing: list[int]) -> dict[int, int]:
        """The declaration of each undefined variable that is not merely computed from others."""
        results = [function.result for function in self.calls.functions]
        computed = {result.index for result in results if isinstance(result, FloatVar)}
        for index in missing:
            if self.calls.editor.is_defined(index) or self.cover(self.cases_of(index)):
                computed.add(index)
        free = [index for index in missing if index not in computed]
        return {index: self.declared[index][0].source for index in free or missing}

    # The order of the definitions

    def wait(self, call: Function | Comparison, variables: set[int]) -> None:
        self.waiting[call] = variables
        for index in variables:
            self.uses.setdefault(index, []).append(call)
        self.notice(call)

    def notice(self, call: Function | Comparison) -> None:
        missing = self.waiting[call]
        if len(missing) != (0 if isinstance(call, Function) else 1):
            return
        if isinstance(call, Comparison) and isinstance(call.control, Var):
            self.open_cases[next(iter(missing))] = None
        elif isinstance(call, Function):
            self.ready.appendleft(call)  # first, so that an equation is not solved for its result
        else:
            self.ready.append(call)

    def define_all(self) -> None:
        listed = [  # domains such as {0.5, 1.25}
            (index, declaration)
            for index, declarations in self.declared.items()
            for declaration in declarations
            if all(low >= high for low, high in declaration.ranges)
        ]
        while self.ready or self.open_cases or listed:
            if self.ready:
                call = self.ready.popleft()
                self.integers.source = call.source
                if isinstance(call, Function):
                    self.apply(call)
                elif self.waiting[call]:
                    self.solve(call, *self.waiting[call])
            elif self.open_cases:
                self.define_by_cases(self.open_cases.popitem()[0])
            else:
                self.define_by_values(*listed.pop())

    def define(self, index: int, value: Scaled) -> None:
        self.scaled[index] = value
        if max(value.step * LARGEST, abs(value.offset)) >= GREATEST:
            raise Unscalable(self.integers.source, TOO_FINE)
        for declaration in self.declared[index]:
            self.integers.source = declaration.source
            self.apply_domain(FloatVar(index), declaration.ranges)
        for call in self.uses.get(index, []):
            self.waiting[call].remove(index)
            self.notice(call)

    # The kinds of definition

    def apply(self, function: Function) -> None:
        value, result = self.evaluate(function), function.result
        if isinstance(result, FloatVar) and result.index not in self.scaled:
            self.define(result.index, value)
        else:
            self.integers.compare(Sum([(ONE, value), (-ONE, self.value_of(result))]), "eq", ZERO)

    def evaluate(self, function: Function) -> Scaled:
        integers, integer = self.integers, function.integer
        table = [operand for operand in function.operands if not isinstance(operand, FloatVar)]
        if function.name == "element" and len(table) == len(function.operands):
            return integers.look_up(integer, table)
        operands = [self.value_of(operand) for operand in function.operands]
        match function.name:
            case "int2float" if isinstance(integer, Var):
                return Scaled(integer, ONE, ZERO)
            case "int2float" if isinstance(integer, int):
                return constant(Fraction(integer))
            case "element":
                return integers.element(integer, operands)
            case "abs":
                return integers.absolute(*operands)
            case "times":
                return reduce(integers.product, operands, constant(ONE))
            case _:
                return integers.extremum(function.name, operands)

    def solve(self, equation: Comparison, index: int) -> None:
        self.definitions.add(equation)
        self.define(index, self.integers.add_up(self.solved_for(equation, index)))

    def solved_for(self, equation: Comparison, index: int) -> Sum:
        own = equation.weights[index]
        terms = [(-w / own, self.scaled[i]) for i, w in equation.weights.items() if i != index]
        equation.limit = exact(equation.written_limit, equation.source, FloatVar(index))
        return Sum([*terms, (equation.limit / own, constant(ONE))])

    def define_by_cases(self, index: int) -> None:
        if index in self.scaled:
            return
        equations = [call for call in self.cases_of(index) if len(self.waiting[call]) == 1]
        if self.cover(equations):
            self.integers.source = equations[0].source
            sums = [self.solved_for(equation, index) for equation in equations]
            self.define(index, self.integers.one_of(sums))

    def cases_of(self, index: int) -> list[Comparison]:
        calls = self.uses.get(index, [])
        return [c for c in calls if isinstance(c, Comparison) and isinstance(c.control, Var)]

    def cover(self, equations: list[Comparison]) -> bool:
        if not equations:
            return False
        if self.cases is None:
            controls = {
                call.source: call.control
                for call in self.calls.comparisons
                if isinstance(call.control, Var)
            }
            self.cases = Cases(self.calls.editor.original, controls)
        return self.cases.cover([(call.source, bool(_condition(call))) for call in equations])

    def define_by_values(self, index: int, declaration: Declaration) -> None:
        if index not in self.scaled:
            source = self.integers.source = declaration.source
            numbers = [low for low, _ in declaration.ranges]
            values = [constant(exact(number, source, FloatVar(index))) for number in numbers]
            self.define(index, self.integers.one_of(values or [constant(ZERO)]))

    # What is left to state

    def value_of(self, operand: Operand) -> Scaled:
        return self.scaled[operand.index] if isinstance(operand, FloatVar) else constant(operand)

    def post(self, comparison: Comparison) -> None:
        self.integers.source = comparison.source
        total = Sum((weight, self.scaled[index]) for index, weight in comparison.weights.items())
        if comparison.limit is None:
            comparison.limit = limit_of(comparison.written_limit, total.step, total.offset)
        self.integers.compare(
            total, comparison.relation, comparison.limit, comparison.suffix, comparison.control
        )

    def apply_domain(self, operand: Operand, written: list[tuple[float, float]]) -> None:
        value = self.value_of(operand)
        least, most = self.integers.bounds(value.integer)
        ranges = [(_end(low, value, least), _end(high, value, most)) for low, high in written]
        self.domains.append((self.integers.source, operand, ranges))
        self.integers.keep(value, ranges)


def _condition(comparison: Comparison) -> bool | None:
    """The value of the control under which a comparison is an equation, if there is one."""
    if comparison.relation == "eq" and comparison.control is not False:
        return True
    if comparison.relation == "ne" and comparison.suffix == "_reif":
        return None if comparison.control is True else False
    return None


def _end(written: float, value: Scaled, bound: float) -> Fraction | float:
    """An end of a domain. Most are MiniZinc's own estimate of the bound that we know exactly."""
    if not isfinite(written):
        return written
    if abs(bound) < inf:
        reach = value.at(int(bound))
        if abs(reach) < GREATEST and abs(written - float(reach)) <= ROUNDING * abs(written):
            return reach
    return limit_of(written, value.step, value.offset)
