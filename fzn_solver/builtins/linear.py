"""Comparisons of linear sums: each is normalised, then given the lightest form that states it."""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused

if not cython.compiled:
    from fzn_solver.builtins.disequality import post_disequality
    from fzn_solver.builtins.inequality import post_inequality
    from fzn_solver.builtins.records import Term
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import FALSE, LIMIT, TRUE, saturated
    from fzn_solver.native import (
        Integer,
        Keyed,
        f64,
        floor_div,
        i32,
        i64,
        i128,
        keyed,
        magnitude,
        sort,
        vector,
        wide,
    )

# Up to this width, `x = y + c` and `x ≠ y + c` get clauses for each value.
SMALL_DOMAIN = 24
# A sum with a big M has at most so many terms, and two of them are times, wider than this.
MOST_SWITCHED = 8
NARROW = 24


class Sum:
    """constant + Σ weight·view, with positive weights and each variable once."""

    def __init__(self, builder: Builder) -> None:
        self.builder: Builder = builder
        self.terms: vector[Term]
        self.constant: i128 = 0

    def add(self, weight: i128, view: i32) -> None:
        if self.builder.is_fixed(view):
            self.constant += weight * self.builder.lower(view)
        elif magnitude(weight) >> 63:
            raise Refused("a coefficient does not fit in 64 bits")
        elif weight != 0:
            self.terms.push_back(Term(0, magnitude(weight), 0, view ^ (weight < 0)))

    def negate(self) -> None:
        self.constant = -self.constant
        for k in range(self.terms.size()):
            self.terms[k].view ^= 1

    def common_divisor(self) -> i64:
        divisor: i64 = 0
        for term in self.terms:
            other = term.weight
            while other != 0 and divisor != 1:
                divisor, other = other, divisor % other
        return max(divisor, 1)

    def divide(self, divisor: i64) -> None:
        for k in range(self.terms.size()):
            self.terms[k].weight //= divisor

    def least(self, side: i32) -> i128:
        """The least value of the terms (side 0), or of their negative (side 1)."""
        total: i128 = 0
        for term in self.terms:
            total += wide(term.weight) * self.builder.lower(term.view ^ side)
        return total

    def compare(self, limit: i128, holds: i32, exact: bool) -> None:
        """holds → sum ≤ limit."""
        divisor = self.common_divisor()
        self.divide(divisor)
        limit = floor_div(limit - self.constant, divisor)
        self.at_most(limit, holds)
        if exact:
            self.negate()
            self.at_most(-limit - 1, holds ^ 1)

    def at_most(self, limit: i128, guard: i32) -> None:
        """guard → terms ≤ limit, where the weights have no common divisor."""
        builder, size = self.builder, self.terms.size()
        if builder.truth(guard) < 0 or -self.least(1) <= limit:
            return
        if size == 0:
            builder.add_binary(guard ^ 1, FALSE)
        elif size == 1:
            builder.add_binary(guard ^ 1, builder.at_most(self.terms[0].view, saturated(limit)))
        elif size == 2 and self.terms[0].weight == self.terms[1].weight and limit >= -2 * LIMIT:
            builder.add_precedence(self.terms[0].view, self.terms[1].view ^ 1, -limit, guard)
        elif not (self.as_clause(limit, guard) or self.as_implication(limit, guard)):
            post_inequality(builder.engine, self.terms, limit, guard)

    def as_clause(self, limit: i128, guard: i32) -> bool:
        """Post a clause instead, if all that is asked is for some term to be below its greatest."""
        excess = -self.least(1) - limit
        for term in self.terms:
            if term.weight < excess or not self.builder.is_bounded(term.view):
                return False
        clause = [guard ^ 1]
        for term in self.terms:
            clause.append(self.builder.at_most(term.view, self.builder.upper(term.view) - 1))
        self.builder.add_clause(clause)
        return True

    def as_implication(self, limit: i128, guard: i32) -> bool:
        """Also post `a − b ≤ c + M·(1 − y)` as `y → a − b ≤ c`. True if that says it all."""
        builder = self.builder
        if self.terms.size() > MOST_SWITCHED or guard != TRUE:
            return False
        times: i32 = 0
        width: i128 = 0  # of the widest time; an M is at least half of it
        for term in self.terms:
            if not builder.is_bounded(term.view):
                return False
            span = builder.upper(term.view) - builder.lower(term.view)
            if term.weight == 1 and span > NARROW:
                times, width = times + 1, max(width, span)
        if times < 2:
            return False
        rest = Sum(builder)
        switches: list[int] = []
        lightest: i128 = 0
        for term in self.terms:
            top = builder.upper(term.view)
            if builder.lower(term.view) == top - 1 and 2 * wide(term.weight) >= width:
                lightest = min(lightest, term.weight) if switches else term.weight
                rest.constant += wide(term.weight) * top
                switches.append(term.view)
            else:
                rest.terms.push_back(term)
        if not switches:
            return False
        rest.compare(limit, all_at_top(builder, switches), False)
        return -self.least(1) - lightest <= limit

    def equal(self, value: i128, yes: i32, no: i32) -> None:
        """yes → sum = value, and no → sum ≠ value."""
        builder, size = self.builder, self.terms.size()
        divisor = self.common_divisor()
        rest = value - self.constant
        value = floor_div(rest, divisor)
        if value * divisor != rest:
            builder.add_binary(yes ^ 1, FALSE)
            return
        self.divide(divisor)
        if size <= 1:
            equal: i32 = TRUE if value == 0 else FALSE
            if size == 1:
                equal = builder.equals(self.terms[0].view, saturated(value))
            builder.add_binary(yes ^ 1, equal)
            builder.add_binary(no ^ 1, equal ^ 1)
            return
        plain: bool = size == 2 and self.terms[0].weight == self.terms[1].weight
        plain = plain and magnitude(value) <= LIMIT
        if plain and builder.truth(yes) > 0:
            builder.links.append((self.terms[0].view, self.terms[1].view ^ 1, saturated(value)))
        elif plain and self.by_values(value, yes, no):
            no = FALSE
        if builder.truth(no) >= 0:
            post_disequality(builder, self.terms, value, no)
        self.at_most(value, yes)
        self.negate()
        self.at_most(-value, yes)

    def by_values(self, value: i64, yes: i32, no: i32) -> bool:
        """State `equal` for x + y value by value, if the domains are small."""
        builder = self.builder
        x, y = self.terms[0].view, self.terms[1].view
        low = max(builder.lower(x), value - builder.upper(y))
        high = min(builder.upper(x), value - builder.lower(y))
        if high - low >= SMALL_DOMAIN or not (builder.is_bounded(x) and builder.is_bounded(y)):
            return False
        for own in range(low, high + 1):
            first, second = builder.equals(x, own), builder.equals(y, value - own)
            builder.add_ternary(no ^ 1, first ^ 1, second ^ 1)
            builder.add_ternary(yes ^ 1, first ^ 1, second)
            builder.add_ternary(yes ^ 1, first, second ^ 1)
        return True


def all_at_top(builder: Builder, views: list[Integer]) -> i32:
    """A literal for: each of these two-valued views has its greater value."""
    literals = [builder.at_least(view, builder.upper(view)) for view in views]
    conjunction: i32 = literals[0]
    if len(literals) == 1:
        return conjunction
    known, conjunction = builder.shared("conjunctions"), builder.defined(literals)
    known[tuple(sorted(literals))] = conjunction
    builder.add_clause([conjunction] + [literal ^ 1 for literal in literals])
    for k, literal in enumerate(literals):
        builder.add_binary(conjunction ^ 1, literal)
        builder.shared("switches")[conjunction, k] = views[k]
        others = literals[:k] + literals[k + 1 :]
        twin = known.get(tuple(sorted([*others, literal ^ 1])))
        if twin is not None:  # the other half of a disjunction
            builder.add_clause([conjunction, twin] + [other ^ 1 for other in others])
    return conjunction


def weighted(builder: Builder, weights: list[Integer], views: list[Integer]) -> Sum:
    if len(weights) != len(views):
        raise Refused("its arrays differ in length")
    order: vector[Keyed] = vector[Keyed]()
    for k in range(len(views)):
        order.push_back(keyed(views[k], k))
    sort(order.begin(), order.end())
    result = Sum(builder)
    size: f64 = 0.0
    merged: i128 = 0
    for k in range(order.size()):
        view: i32 = order[k].first
        weight: i64 = weights[order[k].second]
        farthest: f64 = max(-builder.lower(view), builder.upper(view))
        size += farthest * magnitude(weight)
        if size > 2.0**123:
            raise Refused("its sum can exceed 2^123")
        merged += -wide(weight) if view & 1 else wide(weight)
        if k + 1 == order.size() or order[k + 1].first >> 1 != view >> 1:
            result.add(merged, view & ~1)
            merged = 0
    return result


def difference(builder: Builder, x: i32, y: i32) -> Sum:
    if x >> 1 == y >> 1:
        return weighted(builder, [1, -1], [x, y])
    result = Sum(builder)
    result.add(1, x)
    result.add(-1, y)
    return result


def int_lin_le(
    builder: Builder, weights: list[int], views: list[int], limit: i64, holds: i32, exact: bool
) -> None:
    weighted(builder, weights, views).compare(limit, holds, exact)


def int_lin_eq(
    builder: Builder, weights: list[int], views: list[int], value: i64, holds: i32, exact: bool
) -> None:
    weighted(builder, weights, views).equal(value, holds, holds ^ 1 if exact else FALSE)


def int_lin_ne(
    builder: Builder, weights: list[int], views: list[int], value: i64, holds: i32, exact: bool
) -> None:
    weighted(builder, weights, views).equal(value, holds ^ 1 if exact else FALSE, holds)


def int_le(builder: Builder, x: i32, y: i32, holds: i32, exact: bool) -> None:
    difference(builder, x, y).compare(0, holds, exact)


def int_lt(builder: Builder, x: i32, y: i32, holds: i32, exact: bool) -> None:
    difference(builder, x, y).compare(-1, holds, exact)


def int_ge(builder: Builder, x: i32, y: i32, holds: i32, exact: bool) -> None:
    difference(builder, y, x).compare(0, holds, exact)


def int_gt(builder: Builder, x: i32, y: i32, holds: i32, exact: bool) -> None:
    difference(builder, y, x).compare(-1, holds, exact)


def int_eq(builder: Builder, x: i32, y: i32, holds: i32, exact: bool) -> None:
    difference(builder, x, y).equal(0, holds, holds ^ 1 if exact else FALSE)


def int_ne(builder: Builder, x: i32, y: i32, holds: i32, exact: bool) -> None:
    difference(builder, x, y).equal(0, holds ^ 1 if exact else FALSE, holds)


def int_plus(builder: Builder, x: i32, y: i32, total: i32) -> None:
    weighted(builder, [1, 1, -1], [x, y, total]).equal(0, TRUE, FALSE)


def bool_lin_le(
    builder: Builder, weights: list[int], literals: list[int], limit: i32, holds: i32, exact: bool
) -> None:
    views = [builder.as_integer(literal) for literal in literals]
    int_lin_le(builder, [*weights, -1], [*views, limit], 0, holds, exact)


def bool_lin_eq(
    builder: Builder, weights: list[int], literals: list[int], total: i32, holds: i32, exact: bool
) -> None:
    views = [builder.as_integer(literal) for literal in literals]
    int_lin_eq(builder, [*weights, -1], [*views, total], 0, holds, exact)
