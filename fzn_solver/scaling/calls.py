"""FlatZinc's float predicates, as three kinds of record with exact numbers."""

from __future__ import annotations

from fractions import Fraction
from math import inf, isfinite
from typing import Any

from fzn_solver.parser.model import FLOAT_DECLARATION
from fzn_solver.parser.values import FloatVar, Var
from fzn_solver.scaling.decimals import DIGITS, fraction_of
from fzn_solver.scaling.editing import Editor

Operand = FloatVar | Fraction

COMPARISONS = ("eq", "ne", "le", "lt", "ge", "gt")
# Letters as in loading/predicates.py, with `c` for a float constant and `f` for a float variable.
SIGNATURES = {
    **{f"float_{relation}": "ff" for relation in COMPARISONS},
    **{f"float_lin_{relation}": "CFc" for relation in ("eq", "ne", "le", "lt")},
    **{f"float_{name}": "fff" for name in ("plus", "times", "div", "pow", "min", "max")},
    "float_abs": "ff",
    "int2float": "xf",
    "array_float_minimum": "fF",
    "array_float_maximum": "fF",
    "array_float_element": "xCf",
    "array_var_float_element": "xFf",
}
TYPE_NAMES = {
    "b": "a Boolean variable",
    "x": "an integer variable",
    "c": "a finite float",
    "f": "a float variable",
    "C": "an array of finite floats",
    "F": "an array of float variables",
}
GREATEST = 10**300  # about the greatest double
HIGHEST_POWER = 60  # of 2, in the engine's range
ADVICE = "Round it in the model, as in round(1000 * w) / 1000"


class Unscalable(Exception):
    """`cause` has a `{}` for a description of the subject, if there is one."""

    def __init__(self, source: int, cause: str, subject: Var | FloatVar | None = None) -> None:
        super().__init__(cause)
        self.source = source
        self.cause = cause
        self.subject = subject


class Declaration:
    def __init__(self, source: int, name: str, value: Any, ends: list[float]) -> None:
        self.source = source
        self.name = name
        self.value = value
        self.members: list[FloatVar | float] = value if isinstance(value, list) else [value]
        pairs = zip(ends[::2], ends[1::2], strict=True)
        self.ranges = [(low, high) for low, high in pairs if low < inf and high > -inf]


class Comparison:
    """Σ weight·variable ⋈ limit, where ⋈ is `eq`, `ne`, `le` or `lt`."""

    def __init__(self, source: int, weights: dict[int, Fraction], relation: str, limit: float):
        self.source = source
        self.weights = weights  # by float variable
        self.relation = relation
        self.written_limit = limit
        self.limit: Fraction | None = None  # how it is read depends on the translation
        self.suffix = ""  # or `_reif` or `_imp`
        self.control: Var | bool = True


class Function:
    """result = name(operands). `integer` is the index of an element, or what `int2float` takes."""

    def __init__(
        self, source: int, name: str, operands: list[Operand], result: Any, integer: Var | int = 0
    ) -> None:
        self.source = source
        self.name = name
        self.operands = operands
        self.result: Operand = result if isinstance(result, FloatVar) else exact(result, source)
        self.integer = integer


def exact(number: float, source: int, subject: Var | FloatVar | None = None) -> Fraction:
    fraction = fraction_of(number)
    if fraction is None:
        cause = (
            f"the number {abs(number)!r}, used with {{}}, cannot be scaled to an integer: it is "
            f"neither a decimal of up to {DIGITS} digits nor a simple fraction. {ADVICE}"
        )
        raise Unscalable(source, cause, subject)
    return fraction


class Calls:
    """The float constraints of a model."""

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self.declarations: list[Declaration] = []
        self.comparisons: list[Comparison] = []
        self.functions: list[Function] = []
        self.source = 0  # of the call being read
        for source, name, arguments in editor.float_calls:
            self.source = source
            self.read(name, arguments)

    def read(self, name: str, arguments: list[Any]) -> None:
        if name == FLOAT_DECLARATION and _is_declaration(arguments):
            self.declarations.append(Declaration(self.source, *arguments))
            return
        stem, letters, suffix = self.signature(name)
        if len(arguments) != len(letters):
            cause = f"{name}: takes {len(letters)} arguments, not {len(arguments)}"
            raise Unscalable(self.source, cause)
        for k, (argument, letter) in enumerate(zip(arguments, letters, strict=True)):
            if not self.fits(argument, letter):
                cause = f"{name}: argument {k + 1} must be {TYPE_NAMES[letter]}"
                raise Unscalable(self.source, cause)
        relation = stem.rpartition("_")[2]
        if relation not in COMPARISONS:
            self.read_function(relation, arguments)
            return
        if "_lin_" in stem:
            if len(arguments[0]) != len(arguments[1]):
                raise Unscalable(self.source, f"{name}: the two arrays differ in length")
            self.compare(arguments[0], arguments[1], relation, arguments[2])
        elif relation in ("ge", "gt"):
            self.compare([-1, 1], arguments[:2], relation.replace("g", "l"), 0)
        else:
            self.compare([1, -1], arguments[:2], relation, 0)
        if suffix:
            self.comparisons[-1].suffix, self.comparisons[-1].control = suffix, arguments[-1]

    def signature(self, name: str) -> tuple[str, str, str]:
        """The plain predicate, the letters of the arguments, and the suffix."""
        if name in SIGNATURES:
            return name, SIGNATURES[name], ""
        stem, _, suffix = name.rpartition("_")
        if suffix in ("reif", "imp") and stem in SIGNATURES and stem.endswith(COMPARISONS):
            return stem, SIGNATURES[stem] + "b", f"_{suffix}"
        raise self.not_linear(name.removeprefix("float_"))

    def not_linear(self, what: str, subject: FloatVar | None = None) -> Unscalable:
        cause = (
            f"{what.replace('{', '{{').replace('}', '}}')} is not supported on float variables "
            "(used with {}). Put its rounded values in an array, and index that by an integer"
        )
        return Unscalable(self.source, cause, subject)

    def fits(self, value: object, letter: str) -> bool:
        if letter.isupper():
            return isinstance(value, list) and all(self.fits(v, letter.lower()) for v in value)
        if isinstance(value, Var):
            return letter == ("b" if self.editor.is_bool(value) else "x")
        if isinstance(value, FloatVar):
            return letter == "f"
        if isinstance(value, float):
            return letter in "cf" and isfinite(value)
        return isinstance(value, int) and isinstance(value, bool) == (letter == "b")

    def compare(self, weights: list[float], terms: list[Any], relation: str, limit: float) -> None:
        merged: dict[int, Fraction] = {}
        constant = Fraction(repr(limit))
        for weight, term in zip(weights, terms, strict=True):
            if isinstance(term, FloatVar):
                fraction = exact(weight, self.source, term)
                merged[term.index] = (
                    merged[term.index] + fraction if term.index in merged else fraction
                )
            else:
                constant -= Fraction(repr(weight)) * Fraction(repr(term))
        if abs(constant) > GREATEST:
            constant = Fraction(GREATEST if constant > 0 else -GREATEST)
        merged = {index: weight for index, weight in merged.items() if weight}
        self.comparisons.append(Comparison(self.source, merged, relation, float(constant)))

    def read_function(self, name: str, arguments: list[Any]) -> None:
        first, second, result = arguments[0], arguments[1], arguments[-1]
        if name == "int2float":
            self.functions.append(Function(self.source, name, [], result, first))
        elif name == "element":
            self.functions.append(Function(self.source, name, self.operands(second), result, first))
        elif name in ("minimum", "maximum"):
            if not second:
                raise Unscalable(self.source, f"array_float_{name}: the array is empty")
            self.add(name[:3], second, first)
        elif name == "plus":
            self.compare([1, 1, -1], arguments, "eq", 0)
        elif name in ("div", "pow") and isinstance(second, FloatVar):
            if name == "pow":
                raise self.not_linear("a variable exponent", second)
            cause = "division by a variable, {}, is not supported. Multiply both sides by it"
            raise Unscalable(self.source, cause, second)
        elif name == "div" and second == 0:
            self.compare([], [], "ne", 0)
        elif name == "div":
            self.compare([second, -1], [result, first], "eq", 0)
        elif name == "pow":
            if second not in range(HIGHEST_POWER + 1):
                raise self.not_linear(f"the power {second}")
            self.add("times", [first] * int(second), result)
        else:
            self.add(name, arguments[:-1], result)

    def add(self, name: str, operands: list[Any], result: object) -> None:
        self.functions.append(Function(self.source, name, self.operands(operands), result))

    def operands(self, values: list[Any]) -> list[Operand]:
        return [v if isinstance(v, FloatVar) else exact(v, self.source) for v in values]


def _is_declaration(arguments: list[Any]) -> bool:
    """The parser makes these, but a file could use the name too."""
    match arguments:
        case [str(), value, list(ends)] if len(ends) % 2 == 0:
            members = value if isinstance(value, list) else [value]
            return all(isinstance(end, float) for end in ends) and all(
                isinstance(member, FloatVar | float | int) for member in members
            )
    return False
