"""A model in plain Python, with its constraints sorted into the few shapes that matter here."""

from __future__ import annotations

from math import gcd, inf, lcm

from fzn_solver.loading.predicates import look_up
from fzn_solver.parser.values import IntSet, Var
from fzn_solver.scheduling.dominance.screening import STARTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Ranges = list[tuple[int, int]]

LARGEST = 1 << 56  # larger numbers are left to the loader
ENDLESS = (1 << 63) - 1  # and beyond: how a domain says that it has no bound
GRAIN_PASSES = 3  # through the definitions, which MiniZinc writes in no useful order

# name: (the weights of its arguments, relation, constant)
COMPARISONS = {
    "int_eq": ([1, -1], "eq", 0),
    "int_ne": ([1, -1], "ne", 0),
    "int_le": ([1, -1], "le", 0),
    "int_lt": ([1, -1], "le", -1),
    "int_ge": ([-1, 1], "le", 0),
    "int_gt": ([-1, 1], "le", -1),
    "int_plus": ([1, 1, -1], "eq", 0),
}
# Those whose result is one of their options. name: (place of the result, places of the options)
SELECTIONS = {
    "int_max": (2, [0, 1]),
    "int_min": (2, [0, 1]),
    "array_int_maximum": (0, [1]),
    "array_int_minimum": (0, [1]),
    "array_int_element": (2, [1]),
    "array_var_int_element": (2, [1]),
}
MAXIMA = ("int_max", "array_int_maximum")
MINIMA = ("int_min", "array_int_minimum")


class Unfit(Exception):
    """There is no proof that the rewriting is safe."""


class Linear:
    """Σ weight·variable ⋈ constant. The form is `reif`, `imp`, or empty if it must hold."""

    def __init__(self, weights: dict[int, int], relation: str, constant: int, form: str) -> None:
        self.weights = weights
        self.relation = relation
        self.constant = constant
        self.form = form

    def is_equation(self) -> bool:
        return self.relation == "eq" and not self.form


class Call:
    """A constraint. `peers` are the operands that it compares: a resource's starts, or a
    selection's result and then its options. `others` are the variables among its other arguments.
    """

    def __init__(self, name: str, arguments: list[Any]) -> None:
        stem, _, form = name.rpartition("_")
        if form not in ("reif", "imp"):
            stem, form = name, ""
        self.stem = stem
        self.arguments = arguments
        self.variables = variables_in(arguments)
        self.linear: Linear | None = None
        self.places: list[int] = []  # of the peers
        if stem in COMPARISONS:
            weights, relation, constant = COMPARISONS[stem]
            self.linear = _linear(weights, arguments[: len(weights)], relation, constant, form)
        elif stem.startswith("int_lin_"):
            relation = stem.removeprefix("int_lin_")
            self.linear = _linear(arguments[0], arguments[1], relation, arguments[2], form)
        elif stem in SELECTIONS:
            result, options = SELECTIONS[stem]
            self.places = [result, *options]
        elif stem in STARTS:
            self.places = [STARTS[stem]]
        self.peers = flat([arguments[place] for place in self.places])
        self.others = self.variables
        if self.places:
            self.others = variables_in([a for k, a in enumerate(arguments) if k not in self.places])


def flat(arguments: list[Any]) -> list[Any]:
    return [x for a in arguments for x in (a if isinstance(a, list) else [a])]


def variables_in(arguments: list[Any]) -> list[int]:
    return [x.index for x in flat(arguments) if isinstance(x, Var)]


def _linear(weights: list[int], terms: list[Any], relation: str, total: int, form: str) -> Linear:
    if len(weights) != len(terms):
        raise Unfit
    merged: dict[int, int] = {}
    for weight, term in zip(weights, terms, strict=True):
        if isinstance(term, Var):
            merged[term.index] = merged.get(term.index, 0) + weight
        else:
            total -= weight * term
    return Linear({x: weight for x, weight in merged.items() if weight}, relation, total, form)


class Facts:
    """Fixed integer variables are read as constants. A model that is ill-typed is `Unfit`."""

    def __init__(
        self, calls: list[tuple[str, list[Any]]], domains: list[Ranges | None], booleans: list[bool]
    ) -> None:
        for domain in domains:
            if domain == [] or any(LARGEST <= abs(v) < ENDLESS for r in domain or [] for v in r):
                raise Unfit
        self.domains = domains
        self.booleans = booleans
        self.low: list[Any] = [d[0][0] if d and d[0][0] > -LARGEST else -inf for d in domains]
        self.high: list[Any] = [d[-1][1] if d and d[-1][1] < LARGEST else inf for d in domains]
        entries = {name: look_up(name) for name in {name for name, _ in calls}}
        self.calls: list[Call] = []
        self.uses: list[list[int]] = [[] for _ in domains]  # by variable: its calls, each once
        for name, arguments in calls:
            entry = entries[name]
            if entry is None:
                raise Unfit
            pairs = zip(arguments, entry.letters, strict=False)
            typed = [self.typed(argument, letter) for argument, letter in pairs]
            call = Call(name, typed)
            for x in set(call.variables):
                self.uses[x].append(len(self.calls))
            self.calls.append(call)

    def typed(self, value: Any, letter: str) -> Any:
        kind = type(value)
        if kind is Var:
            x = value.index
            if letter in "xo" and not self.booleans[x]:
                return self.low[x] if self.low[x] == self.high[x] else value
            if letter == "b" and self.booleans[x]:
                return value
        elif kind is list and letter.isupper():
            letter = letter.lower()
            return [self.typed(element, letter) for element in value]
        elif letter in {int: "ixo", bool: "pb", IntSet: "s"}.get(kind, ""):
            return value
        raise Unfit

    def bounds(self, operand: Any) -> tuple[Any, Any]:
        if isinstance(operand, Var):
            return self.low[operand.index], self.high[operand.index]
        return operand, operand

    def least(self, weights: dict[int, int]) -> Any:
        """A lower bound on a weighted sum."""
        return sum(w * (self.low[x] if w > 0 else self.high[x]) for x, w in weights.items())

    def grains(self) -> list[int]:
        """For each variable, a number that divides its value in every solution."""
        grains = [
            gcd(*[low for low, _ in d]) if d and all(low == high for low, high in d) else 1
            for d in self.domains
        ]

        def grain(operand: Any) -> int:
            return grains[operand.index] if isinstance(operand, Var) else abs(operand)

        def learn(operand: Any, divisor: int) -> None:
            if isinstance(operand, Var) and lcm(grain(operand), divisor) < LARGEST:
                grains[operand.index] = lcm(grain(operand), divisor)

        for _ in range(GRAIN_PASSES):
            before = list(grains)
            for call in self.calls:
                if call.stem in SELECTIONS:
                    learn(call.peers[0], gcd(*map(grain, call.peers[1:])))
                elif call.stem == "int_times":
                    learn(call.arguments[2], grain(call.arguments[0]) * grain(call.arguments[1]))
                elif call.linear and call.linear.is_equation():
                    steps = {x: abs(w) * grains[x] for x, w in call.linear.weights.items()}
                    fine = [x for x, step in steps.items() if step == 1]
                    if len(fine) == 1:
                        del steps[fine[0]]
                        learn(Var(fine[0]), gcd(call.linear.constant, *steps.values()))
            if grains == before:
                break
        return grains
