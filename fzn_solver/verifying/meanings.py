"""What each FlatZinc predicate means, as parts. Booleans are 0 and 1."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain, pairwise
from math import inf
from typing import Any

from fzn_solver.parser.values import IntSet, Var
from fzn_solver.verifying.conditions import Case, Row, Span, equation, fixed, outside
from fzn_solver.verifying.domains import Domains
from fzn_solver.verifying.parts import Choice, Different, Pairs, Part, Power, Product, Tour
from fzn_solver.verifying.resource import Cumulative, Resource

Sides = tuple[list[Case], list[Case]]  # the cases in which a statement is true, and false
Terms = list[tuple[int, int]]
ALIASES = {"bool_xor": "bool_ne", "bool_not": "bool_ne", "bool2int": "bool_eq"}
CONNECTIVES = ("bool_and", "bool_or", "array_bool_and", "array_bool_or")
RELATIONS = ("eq", "ne", "le", "lt", "ge", "gt")


def ranges_of(values: IntSet | list[int]) -> list[tuple[float, float]]:
    """The ends of the 64-bit range stand for infinity."""
    pairs = (
        values.ranges if isinstance(values, IntSet) else zip(values[::2], values[1::2], strict=True)
    )
    ranges = [(-inf if a == -(2**63) else a, inf if b == 2**63 - 1 else b) for a, b in pairs]
    if any(one > other for one, other in pairwise(chain(*ranges))):
        raise ValueError("its ranges do not rise")
    return ranges


def is_integral(value: Any) -> bool:
    if isinstance(value, list):
        return all(map(is_integral, value))
    return isinstance(value, int | Var | IntSet)


def comparison(terms: Terms, relation: str, value: int) -> Sides:
    below, above = Row(terms, value - 1), Row(terms, value).negated()
    if relation in ("eq", "ne"):
        sides: Sides = [equation(terms, value)], [[below], [above]]
        return sides if relation == "eq" else sides[::-1]
    row = {"lt": below, "gt": above, "le": above.negated(), "ge": below.negated()}[relation]
    return [[row]], [[row.negated()]]


def some(literals: Terms) -> Sides:
    """At least one variable has the value beside it."""
    return [[fixed(x, value)] for value, x in literals], [[fixed(x, 1 - v) for v, x in literals]]


class Meaning:
    """Some predicates need *helpers*: new variables, each a function of those before it."""

    def __init__(
        self, domains: Domains, name: str = "", arguments: list[Any] | None = None
    ) -> None:
        self.domains = domains
        self.parts: list[Part] = []
        self.helpers: list[tuple[int, Callable[[list[int]], int]]] = []
        self.resource: Resource | None = None
        if arguments is not None:
            self.read(name, arguments)

    def one(self, value: Var | int) -> int:
        return value.index if isinstance(value, Var) else self.domains.constant(int(value))

    def many(self, values: list[Var | int]) -> list[int]:
        return [self.one(value) for value in values]

    def helper(self, function: Callable[[list[int]], int]) -> int:
        self.helpers.append((self.domains.add([(-inf, inf)]), function))
        return self.helpers[-1][0]

    def choose(self, *cases: Case) -> None:
        self.parts.append(Choice(list(cases)))

    def read(self, name: str, arguments: list[Any]) -> None:
        if not is_integral(arguments):
            raise ValueError("only integers, Booleans and fixed sets are covered")
        stem, _, form = name.rpartition("_")
        if form not in ("reif", "imp"):
            has_control = name in CONNECTIVES or (name == "bool_xor" and len(arguments) == 3)
            stem, form = name, "reif" if has_control else ""
        control = self.one(arguments[-1] if form else True)
        sides = self.statement(ALIASES.get(stem, stem), arguments[:-1] if form else arguments)
        if sides is not None:
            self.choose([fixed(control, 0)], *sides[0])
            if form == "reif":
                self.choose([fixed(control, 1)], *sides[1])
        elif form:
            raise ValueError("it is unknown")
        else:
            self.function(name.removeprefix("fzn_").removeprefix("pycumul_"), arguments)

    def statement(self, name: str, arguments: list[Any]) -> Sides | None:
        """For the predicates that may be reified."""
        one, many = self.one, self.many
        match name.split("_"), arguments:
            case ["int" | "bool", relation], [x, y] if relation in RELATIONS:
                return comparison([(1, one(x)), (-1, one(y))], relation, 0)
            case ["int" | "bool", "lin", relation], [weights, xs, limit] if relation in RELATIONS:
                terms = list(zip(weights, many(xs), strict=True))
                if isinstance(limit, Var):
                    return comparison([*terms, (-1, one(limit))], relation, 0)
                return comparison(terms, relation, limit)
            case ["bool", "clause"], [positive, negative]:
                return some([(1, x) for x in many(positive)] + [(0, x) for x in many(negative)])
            case (["array", "bool", "or"], [xs]) | (["bool", "or"], [_, _] as xs):
                return some([(1, x) for x in many(xs)])
            case (["array", "bool", "and"], [xs]) | (["bool", "and"], [_, _] as xs):
                return some([(0, x) for x in many(xs)])[::-1]
            case ["array", "bool", "xor"], [xs]:
                return self.parity(many(xs))
            case ["set", "in"] | ["pycumul", "domain"], [x, values]:
                ranges = ranges_of(values)
                return [[Span(one(x), *pair)] for pair in ranges], outside(one(x), ranges)
        return None

    def parity(self, xs: list[int]) -> Sides:
        """A helper for each prefix of two or more, but for the whole."""
        odd = xs[0] if xs[1:] else self.one(0)
        for x in xs[1:-1]:
            following = self.helper(lambda values, a=odd, b=x: values[a] ^ values[b])  # type: ignore[misc]
            self.choose(
                *[
                    [fixed(odd, a), fixed(x, b), fixed(following, a ^ b)]
                    for a in (0, 1)
                    for b in (0, 1)
                ]
            )
            odd = following
        return comparison([(1, odd), (-1, xs[-1] if xs else odd)], "ne", 0)

    def function(self, name: str, arguments: list[Any]) -> None:
        one, many = self.one, self.many
        match name, arguments:
            case "int_plus", [x, y, z]:
                self.choose(equation([(1, one(x)), (1, one(y)), (-1, one(z))]))
            case "int_abs", [x, z]:
                self.greatest([(1, one(x)), (-1, one(x))], (1, one(z)))
            case ("int_max" | "int_min", [*xs, z]) | (
                "array_int_maximum" | "array_int_minimum",
                [z, xs],
            ):
                sign = 1 if "max" in name else -1
                self.greatest([(sign, x) for x in many(xs)], (sign, one(z)))
            case "array_int_element" | "array_bool_element", [index, xs, z]:
                self.choose(
                    *[[fixed(one(index), k), fixed(one(z), int(x))] for k, x in enumerate(xs, 1)]
                )
            case "array_var_int_element" | "array_var_bool_element", [index, xs, z]:
                entries = [equation([(1, x), (-1, one(z))]) for x in many(xs)]
                self.choose(*[[fixed(one(index), k), *case] for k, case in enumerate(entries, 1)])
            case "int_times", [_, _, _]:
                self.parts.append(Product(many(arguments)))
            case "int_pow" | "int_pow_fixed", [_, _, _]:
                self.parts.append(Power(many(arguments)))
            case "int_div" | "int_mod", [x, y, z]:
                self.division(one(x), one(y), one(z), name == "int_div")
            case "cumulative", [starts, durations, demands, capacity]:
                self.cumulative([True] * len(starts), starts, durations, demands, capacity, False)
            case "cumulative_opt", [present, starts, durations, demands, capacity]:
                self.cumulative(present, starts, durations, demands, capacity, False)
            case "disjunctive", [present, starts, durations, bool(strict)]:
                self.cumulative(present, starts, durations, [1] * len(starts), 1, strict)
            case "diffn" | "diffn_nonstrict", [_, _, _, _]:
                boxes = list(zip(*map(many, arguments), strict=True))
                self.parts.append(Pairs(boxes, lambda a, b: sides(a, b, name == "diffn")))
            case "all_different_int", [xs]:
                self.parts.append(Different(many(xs)))
            case "circuit" | "subcircuit", [xs, first]:
                self.permutation(many(xs), first)
                self.parts.append(Tour(many(xs), first))
                for node, x in enumerate(many(xs) if name == "circuit" else [], first):
                    self.choose(*outside(x, [(node, node)]))
            case "inverse", [f, f_first, g, g_first]:
                self.inverse(many(f), f_first, many(g), g_first)
                self.inverse(many(g), g_first, many(f), f_first)
            case "table", [xs, entries] if xs and len(entries) % len(xs) == 0:
                rows = [entries[k : k + len(xs)] for k in range(0, len(entries), len(xs))]
                self.choose(*[list(map(fixed, many(xs), row)) for row in rows])
            case "regular", [xs, states, symbols, moves, start, accepting] if (
                0 < len(moves) == states * symbols
            ):
                table = {
                    (k // symbols + 1, k % symbols + 1): to for k, to in enumerate(moves) if to
                }
                self.regular(many(xs), table, one(start), ranges_of(accepting))
            case _:
                raise ValueError("it is unknown, or its arguments do not fit")

    def greatest(self, operands: Terms, result: tuple[int, int]) -> None:
        less_result = (-result[0], result[1])
        self.choose([Row([operand, less_result], 0) for operand in operands])
        self.choose(*[[Row([operand, less_result], -1).negated()] for operand in operands])

    def division(self, x: int, y: int, z: int, is_quotient: bool) -> None:
        """x = y·quotient + remainder, where the remainder is smaller than y and has x's sign."""

        def divided(values: list[int]) -> int:
            size = abs(values[x]) // (abs(values[y]) or 1)
            return size if (values[x] < 0) == (values[y] < 0) else -size

        other = self.helper(divided if not is_quotient else lambda v: v[x] - v[y] * divided(v))
        quotient, remainder = (z, other) if is_quotient else (other, z)
        size = self.helper(lambda values: abs(values[y]))
        whole = self.helper(lambda values: values[y] * divided(values))
        self.greatest([(1, y), (-1, y)], (1, size))
        self.parts.append(Product([y, quotient, whole]))
        self.choose([Row([(sign, remainder), (-1, size)], -1) for sign in (1, -1)])
        self.choose(equation([(1, whole), (1, remainder), (-1, x)]))
        cases: list[Case] = []
        for sign in (1, -1):  # none is further from 0 than x, and two are on its side
            case = [Row([(-sign, v)], 0) for v in (x, remainder, whole)]
            rest = [(1, quotient), (-1, quotient), (sign, remainder), (sign, whole)]
            cases.append(case + [Row([term, (-sign, x)], 0) for term in rest])
        self.choose(*cases)

    def cumulative(
        self, present: Any, starts: Any, durations: Any, demands: Any, capacity: Any, strict: bool
    ) -> None:
        uses = list(zip(*map(self.many, (starts, present, durations, demands)), strict=True))
        if uses:
            for x in {self.one(capacity), *[x for use in uses for x in use[2:]]}:
                self.choose([Span(x, 0, inf)])
            self.resource = Resource(self.domains, uses, self.one(capacity))
            self.parts.append(Cumulative(self.resource, uses, self.one(capacity), strict))

    def permutation(self, xs: list[int], first: int) -> None:
        self.parts.append(Different(xs))
        self.choose([Span(x, first, first + len(xs) - 1) for x in xs])

    def inverse(self, f: list[int], f_first: int, g: list[int], g_first: int) -> None:
        self.permutation(f, g_first)
        for i, x in enumerate(f, f_first):
            self.choose(*[[fixed(x, j), fixed(y, i)] for j, y in enumerate(g, g_first)])

    def regular(
        self, word: list[int], table: dict[tuple[int, int], int], state: int, accepting: Any
    ) -> None:
        """A helper for the state after each symbol."""
        for x in word:
            after = self.helper(lambda v, q=state, x=x: table.get((v[q], v[x]), 0))  # type: ignore[misc]
            self.choose(
                *[[fixed(state, q), fixed(x, a), fixed(after, to)] for (q, a), to in table.items()]
            )
            state = after
        self.choose(*[[Span(state, *pair)] for pair in accepting])


def sides(a: tuple[int, ...], b: tuple[int, ...], strict: bool) -> list[Case]:
    """Of two boxes (x, y, width, height)."""
    cases: list[Case] = [
        [Row([(1, one[axis]), (1, one[axis + 2]), (-1, other[axis])], 0)]
        for one, other in ((a, b), (b, a))
        for axis in (0, 1)
    ]
    return cases if strict else cases + [[fixed(size, 0)] for size in a[2:] + b[2:]]
