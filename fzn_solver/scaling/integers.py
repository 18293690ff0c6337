"""Arithmetic on scaled integers, which adds variables and constraints to the integer model."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor, gcd, inf, lcm

from fzn_solver.engine.builder import LARGEST
from fzn_solver.parser.values import IntSet, Var
from fzn_solver.scaling.calls import Unscalable
from fzn_solver.scaling.editing import Editor

ZERO, ONE = Fraction(0), Fraction(1)
Bounds = tuple[float, float]  # integers, or infinite
Range = tuple[Fraction | float, Fraction | float]  # its only floats are infinite
TOO_FINE = (
    "the numbers used with {} cannot be scaled to integers within ±2^60. Round them to fewer "
    "decimals, as in round(1000 * w) / 1000, or give the variables smaller domains"
)


class Scaled:
    """step·integer + offset. The step is positive, but for a constant, whose integer is 0."""

    def __init__(self, integer: Var | int, step: Fraction, offset: Fraction) -> None:
        self.integer = integer
        self.step = step
        self.offset = offset

    def at(self, value: int) -> Fraction:
        return self.step * value + self.offset


def constant(value: Fraction) -> Scaled:
    return Scaled(0, ZERO, value)


def common_step(numbers: Iterable[Fraction]) -> Fraction:
    """The greatest fraction of which all are whole multiples; 0 if they are all 0."""
    top, bottom = 0, 1
    for number in numbers:
        top, bottom = gcd(top, number.numerator), lcm(bottom, number.denominator)
    return Fraction(top, bottom)


def common_grid(values: Sequence[Scaled | Sum]) -> tuple[Fraction, Fraction]:
    """The coarsest step, with its least offset, that reaches all the values of each."""
    base = values[0].offset
    steps = [value.step for value in values] + [value.offset - base for value in values]
    step = common_step(steps) or ONE
    return step, base % step


class Sum:
    """step · Σ weight·variable + offset, with whole weights that have no common divisor."""

    def __init__(self, terms: Iterable[tuple[Fraction, Scaled]]) -> None:
        merged: dict[int, Fraction] = {}
        self.offset = ZERO
        for weight, value in terms:
            if value.offset:
                self.offset += weight * value.offset
            if isinstance(value.integer, Var):
                index, part = value.integer.index, weight * value.step
                merged[index] = merged[index] + part if index in merged else part
        self.step = common_step(merged.values())
        self.weights = {index: part // self.step for index, part in merged.items() if part}


class Integers:
    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.source = 0  # the constraint being translated
        self.known_bounds: dict[int, Bounds] = {}
        self.made: dict[int, int] = {}  # the source of each new variable
        self.multiples: dict[tuple[int, int, int], Var] = {}  # the results of `on_grid`

    # Variables

    def bounds(self, integer: Var | int) -> Bounds:
        if not isinstance(integer, Var):
            return integer, integer
        if integer.index not in self.known_bounds:
            ranges = self.editor.ranges(integer)
            low, high = (ranges[0][0], ranges[-1][1]) if ranges else (-inf, inf)
            self.known_bounds[integer.index] = _loosened(low, high)
        return self.known_bounds[integer.index]

    def variable(self, low: float, high: float) -> Var:
        variable = self.editor.add_variable(self.source)
        self.made[variable.index] = self.source
        self.known_bounds[variable.index] = low, high
        return variable

    def declare_bounds(self) -> None:
        """To be called last, once domains have narrowed what they can."""
        for index, source in self.made.items():
            low, high = self.known_bounds[index]
            if low > high:
                self.editor.set_domain(index, IntSet([]))
            elif any(LARGEST < abs(bound) < inf for bound in (low, high)):
                raise Unscalable(source, TOO_FINE)
            elif (low, high) != (-inf, inf):
                self.editor.set_domain(index, _int_set([(low, high)]))

    def post(self, name: str, *arguments: object) -> None:
        for argument in arguments:
            for number in argument if isinstance(argument, list) else [argument]:
                if isinstance(number, int) and abs(number) > LARGEST:
                    raise Unscalable(self.source, TOO_FINE)
        self.editor.add_constraint(self.source, name, list(arguments))

    def keep(self, value: Scaled, ranges: list[Range]) -> None:
        """Hold a value to a union of ranges."""
        if not isinstance(value.integer, Var):
            if not any(low <= value.offset <= high for low, high in ranges):
                self.post("bool_eq", False, True)
            return
        least, most = self.bounds(value.integer)
        kept: list[Bounds] = []
        for low, high in sorted(ranges):
            first = low if isinstance(low, float) else ceil((low - value.offset) / value.step)
            last = high if isinstance(high, float) else floor((high - value.offset) / value.step)
            first, last = _loosened(first, last)
            first, last = max(first, least), min(last, most)
            if kept and first <= kept[-1][1] + 1:
                kept[-1] = kept[-1][0], max(kept[-1][1], last)
            elif first <= last:
                kept.append((first, last))
        if kept == [(least, most)]:
            return
        if len(kept) != 1 or value.integer.index not in self.made:
            if any(LARGEST < abs(end) < inf for pair in kept for end in pair):
                raise Unscalable(self.source, TOO_FINE)
            self.post("set_in", value.integer, _int_set(kept))
        if kept:
            self.known_bounds[value.integer.index] = kept[0][0], kept[-1][1]

    # Sums

    def reach(self, weights: dict[int, int]) -> Bounds:
        if any(abs(weight) > LARGEST for weight in weights.values()):
            raise Unscalable(self.source, TOO_FINE)
        low: float = 0
        high: float = 0
        for index, weight in weights.items():
            ends = [weight * bound for bound in self.bounds(Var(index))]
            low, high = low + min(ends), high + max(ends)
        return low, high

    def total(self, weights: dict[int, int], addend: int = 0) -> Var:
        """A variable equal to Σ weight·variable + addend."""
        if list(weights.values()) == [1] and addend == 0:
            return Var(*weights)
        if abs(addend) > LARGEST:
            raise Unscalable(self.source, TOO_FINE)
        low, high = self.reach(weights)
        result = self.variable(low + addend, high + addend)
        self.post("int_lin_eq", [*weights.values(), -1], [*map(Var, weights), result], -addend)
        return result

    def add_up(self, total: Sum) -> Scaled:
        if not total.weights:
            return constant(total.offset)
        return Scaled(self.total(total.weights), total.step, total.offset)

    def compare(
        self, total: Sum, relation: str, limit: Fraction, suffix: str = "", control: object = True
    ) -> None:
        """Post total ⋈ limit, in the form that the suffix names."""
        room = (limit - total.offset) / (total.step or ONE)
        low, high = self.reach(total.weights)
        weights, variables = list(total.weights.values()), list(map(Var, total.weights))
        if relation in ("le", "lt"):
            relation, whole = "le", floor(room) if relation == "le" else ceil(room) - 1
            decided, holds = not low <= whole < high, whole >= high
        else:
            whole = floor(room)
            possible = whole == room and low <= whole <= high
            decided, holds = not possible or low == high, possible == (relation == "eq")
        tail = [control] if suffix else []
        if decided:
            if suffix == "_reif" or not holds:
                self.post("bool_eq", control, holds)
        elif weights == [1]:
            self.post(f"int_{relation}{suffix}", variables[0], whole, *tail)
        elif weights == [-1]:
            self.post(f"int_{relation}{suffix}", -whole, variables[0], *tail)
        else:
            self.post(f"int_lin_{relation}{suffix}", weights, variables, whole, *tail)

    # Functions

    def on_grid(self, value: Scaled, step: Fraction, offset: Fraction) -> Var | int:
        """The integer k for which value = step·k + offset."""
        addend = (value.offset - offset) // step
        if not isinstance(value.integer, Var):
            return addend
        index, factor = value.integer.index, value.step // step
        key = index, factor, addend
        if key not in self.multiples:
            self.multiples[key] = self.total({index: factor}, addend)
        return self.multiples[key]

    def one_of(self, values: Sequence[Scaled | Sum]) -> Scaled:
        """A variable that can take any value of any of these."""
        step, offset = common_grid(values)
        ends = []
        for value in values:
            factor, addend = value.step // step, (value.offset - offset) // step
            if max(factor, abs(addend)) > LARGEST:
                raise Unscalable(self.source, TOO_FINE)
            bounds = (
                self.reach(value.weights) if isinstance(value, Sum) else self.bounds(value.integer)
            )
            ends += [factor * bound + addend for bound in bounds]
        return Scaled(self.variable(min(ends), max(ends)), step, offset)

    def element(self, index: Var | int, values: list[Scaled]) -> Scaled:
        result = self.one_of(values)
        integers = [self.on_grid(value, result.step, result.offset) for value in values]
        self.post("array_var_int_element", index, integers, result.integer)
        return result

    def look_up(self, index: Var | int, table: list[Fraction]) -> Scaled:
        """`element` for constants, in integer arithmetic: tables of prices are long."""
        if not table:
            self.post("bool_eq", False, True)
            return constant(ZERO)
        bottom = lcm(*[number.denominator for number in table])
        tops = [number.numerator * (bottom // number.denominator) for number in table]
        divisor = gcd(*tops) or 1
        integers = [top // divisor for top in tops]
        result = self.variable(min(integers), max(integers))
        self.post("array_int_element", index, integers, result)
        return Scaled(result, Fraction(divisor, bottom), ZERO)

    def extremum(self, name: str, values: list[Scaled]) -> Scaled:
        step, offset = common_grid(values)
        integers = [self.on_grid(value, step, offset) for value in values]
        choose = max if name == "max" else min
        lows, highs = zip(*map(self.bounds, integers), strict=True)
        result = self.variable(choose(lows), choose(highs))
        if len(integers) == 2:
            self.post(f"int_{name}", *integers, result)
        else:
            self.post(f"array_int_{name}imum", result, integers)
        return Scaled(result, step, offset)

    def multiple(self, value: Scaled) -> tuple[Var | int, Fraction]:
        """An integer and a step whose product is the value."""
        step = common_step([value.step, value.offset]) or ONE
        return self.on_grid(value, step, ZERO), step

    def absolute(self, value: Scaled) -> Scaled:
        integer, step = self.multiple(value)
        low, high = self.bounds(integer)
        result = self.variable(max(0, low, -high), max(-low, high))
        self.post("int_abs", integer, result)
        return Scaled(result, step, ZERO)

    def product(self, first: Scaled, second: Scaled) -> Scaled:
        if not first.step:
            return self.add_up(Sum([(first.offset, second)]))
        if not second.step:
            return self.add_up(Sum([(second.offset, first)]))
        (left, left_step), (right, right_step) = self.multiple(first), self.multiple(second)
        lefts, rights = _loosened(*self.bounds(left)), _loosened(*self.bounds(right))
        corners = [a * b if a and b else 0 for a in lefts for b in rights]
        result = self.variable(min(corners), max(corners))
        self.post("int_times", left, right, result)
        return Scaled(result, left_step * right_step, ZERO)


def _int_set(ranges: list[Bounds]) -> IntSet:
    return IntSet([(int(max(low, -(2**63))), int(min(high, 2**63 - 1))) for low, high in ranges])


def _loosened(low: float, high: float) -> Bounds:
    """A bound beyond the engine's range is none."""
    return -inf if low < -LARGEST else low, inf if high > LARGEST else high
