"""The two conditions that constraints are made of. A *case* is a list of them, which all hold."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import gcd, inf

from fzn_solver.verifying.domains import Domains


class Span:
    """low ≤ variable ≤ high"""

    def __init__(self, variable: int, low: float, high: float) -> None:
        self.variables = [variable]
        self.low, self.high = low, high

    def holds(self, values: list[int]) -> bool:
        return self.low <= values[self.variables[0]] <= self.high

    def is_sure(self, domains: Domains) -> bool:
        low, high = domains.bounds(self.variables[0])
        return bool(self.low <= low and high <= self.high)

    def is_possible(self, domains: Domains) -> bool:
        return domains.meets(self.variables[0], self.low, self.high)

    def narrow(self, domains: Domains) -> None:
        domains.narrow(self.variables[0], self.low, self.high)


class Row:
    """Σ weight·variable ≤ limit"""

    def __init__(self, terms: Iterable[tuple[int, int]], limit: int) -> None:
        merged: dict[int, int] = {}
        for weight, variable in terms:
            merged[variable] = merged.get(variable, 0) + weight
        divisor = gcd(*merged.values()) or 1
        self.variables = {x: weight // divisor for x, weight in merged.items() if weight}
        self.limit = limit // divisor

    def times(self, factor: int) -> Iterator[tuple[int, int]]:
        return ((factor * weight, x) for x, weight in self.variables.items())

    def without_fixed(self, domains: Domains) -> Row:
        """What is left may have a common divisor, and so a tighter limit."""
        terms, limit = [], self.limit
        for weight, x in self.times(1):
            low, high = domains.bounds(x)
            if low == high:
                limit -= weight * low
            else:
                terms.append((weight, x))
        return Row(terms, limit)

    def negated(self) -> Row:
        return Row(self.times(-1), -self.limit - 1)

    def holds(self, values: list[int]) -> bool:
        return sum(weight * values[x] for weight, x in self.times(1)) <= self.limit

    def least_terms(self, domains: Domains, sign: int = 1) -> list[float]:
        return [weight * domains.bounds(x)[weight < 0] for weight, x in self.times(sign)]

    def is_sure(self, domains: Domains) -> bool:
        return -sum(self.least_terms(domains, -1)) <= self.limit

    def is_possible(self, domains: Domains) -> bool:
        return sum(self.least_terms(domains)) <= self.limit

    def sums_with(self, other: Row) -> Iterator[Row]:
        """Those that cancel a variable."""
        pairs = ((weight, other.variables.get(x, 0)) for weight, x in self.times(1))
        for own, its in {(abs(b) // gcd(a, b), abs(a) // gcd(a, b)) for a, b in pairs if a * b < 0}:
            yield Row([*self.times(own), *other.times(its)], own * self.limit + its * other.limit)

    def narrow(self, domains: Domains) -> None:
        terms = self.least_terms(domains)
        unbounded, total = terms.count(-inf), sum(term for term in terms if term != -inf)
        for (weight, x), term in zip(self.times(1), terms, strict=True):
            if unbounded == (term == -inf):
                most = (self.limit - total + (0 if term == -inf else term)) // abs(weight)
                domains.narrow(x, *((-inf, most) if weight > 0 else (-most, inf)))


Case = Sequence[Span | Row]


def fixed(variable: int, value: int) -> Span:
    return Span(variable, value, value)


def equation(terms: list[tuple[int, int]], value: int = 0) -> Case:
    return [Row(terms, value), Row([(-weight, x) for weight, x in terms], -value)]


def outside(variable: int, ranges: list[tuple[float, float]]) -> list[Case]:
    """A case for each stretch that sorted ranges leave out."""
    lows = [-inf] + [high + 1 for _, high in ranges]
    highs = [low - 1 for low, _ in ranges] + [inf]
    pairs = zip(lows, highs, strict=True)
    return [[Span(variable, low, high)] for low, high in pairs if low < inf and high > -inf]
