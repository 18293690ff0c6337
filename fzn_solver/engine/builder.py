"""How constraints are stated to the engine, before search.

Integers are views (`view ^ 1` is the negative) and Booleans are literals (`literal ^ 1` is the
negation). Values may be any Python integer. Nothing propagates here beyond unit clauses.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.creep.watchdog import Watchdog

if not cython.compiled:
    from collections.abc import Callable
    from typing import Any

    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import ENDLESS, FALSE, LIMIT, NONE, PERMANENT, POSTED, TRUE, ZERO
    from fzn_solver.native import Integer, i32, i64, sort, vector

# For modules that are not compiled.
ALWAYS = TRUE
LARGEST = LIMIT


class Refused(Exception):
    """A constraint that cannot be represented. The loader adds its name and place."""


def clamp(value: Integer) -> i64:
    """Out of range is out of range, however far."""
    return -LIMIT - 1 if value < -LIMIT else LIMIT + 1 if value > LIMIT else value


class Builder:
    def __init__(self) -> None:
        self.engine: Engine = Engine()
        Watchdog(self.engine)
        self.resources: list[object] = []  # what the globals have to tell presolve about tasks
        self.settings: dict[str, object] = {}  # what the command line has to tell the globals
        self.reporters: list[Callable[[], dict[str, object]]] = []  # of further statistics
        self.links: list[tuple[int, int, int]] = []  # (x, y, c) for each x = y + c
        self.certificate: Any = None  # with --proof: see certifying/certificate.py
        self.tables: dict[str, dict[tuple[int, ...], int]] = {}  # see `shared`
        self.constants: dict[int, int] = {0: ZERO}
        self.views_of_literals: dict[int, int] = {}
        self.encoded: set[int] = set()  # the variables with a literal for each value
        self.clause: vector[i32]  # what `post_clause` posts

    # Variables

    def variable(self, low: i64, high: i64) -> i32:
        """A new variable. A bound beyond ±LIMIT is cut to it, and not trusted in a proof."""
        engine = self.engine
        if low > LIMIT or high < -LIMIT:
            raise Refused("values beyond ±2^60 cannot be represented")
        if low > high:
            engine.infeasible = True
            return ZERO
        view = engine.add_variable(max(low, -LIMIT), min(high, LIMIT))
        if low < -LIMIT:
            engine.trusted[view] = -ENDLESS
        if high > LIMIT:
            engine.trusted[view ^ 1] = -ENDLESS
        engine.artificial |= low < -LIMIT or high > LIMIT
        return view

    def constant(self, value: Integer) -> i32:
        view = self.constants.get(value)
        if view is None:
            view = self.constants[value] = self.variable(clamp(value), clamp(value))
        return view

    def boolean(self) -> i32:
        return self.engine.literal(self.variable(0, 1), 1)

    def defined(self, conditions: list[int], row: Any = None) -> i32:
        """A new literal. The caller's clauses must allow it to hold exactly if these literals do,
        and the row, which is a list of weights and views, and their sum's limit.
        """
        literal = self.boolean()
        if self.certificate is not None:
            self.certificate.define(literal, conditions, row)
        return literal

    def helper(self, number: int, low: i64, high: i64) -> i32:
        """A new variable, which `verifying/meanings.py` has for this predicate too."""
        view = self.variable(low, high)
        if self.certificate is not None:
            self.certificate.define_helper(view, number)
        return view

    def as_integer(self, literal: i32) -> i32:
        """A view that is 1 when the literal holds, else 0."""
        bound = self.engine.meaning[literal]
        if literal <= FALSE:
            return self.constant(1 - literal)
        if bound.value == 1 and self.engine.only[bound.view] == literal:
            return bound.view
        view = self.views_of_literals.get(literal)
        if view is None:
            twin = self.defined([literal])
            self.add_binary(literal, twin ^ 1)
            self.add_binary(literal ^ 1, twin)
            view = self.views_of_literals[literal] = self.engine.meaning[twin].view
        return view

    def shared(self, name: str) -> dict[tuple[int, ...], int]:
        """A table of what one constraint made or found, for later stages to use again.

        products      (x, y) → the view of x·y
        ends          (start, duration) → the view of their sum
        copies        (an optional task's start, its presence) → the view that the start copies
        orderings     (start, duration and activity of two tasks) → the literal of that order
        conjunctions  sorted literals → the literal for all of them, in a sum with a big M
        switches      (such a literal, k) → the view behind its k-th part
        matrices      (an element constraint,) → the equation that gives its index
        """
        return self.tables.setdefault(name, {})

    # What is known so far

    def lower(self, view: i32) -> i64:
        return self.engine.lb[view]

    def upper(self, view: i32) -> i64:
        return -self.engine.lb[view ^ 1]

    def is_fixed(self, view: i32) -> bool:
        return self.lower(view) == self.upper(view) and self.is_bounded(view)

    def is_bounded(self, view: i32) -> bool:
        """Whether both bounds are real. Only then may a constraint be built on them."""
        engine = self.engine
        return not engine.artificial or (
            engine.trusted[view] >= engine.lb[view]
            and engine.trusted[view ^ 1] >= engine.lb[view ^ 1]
        )

    def truth(self, literal: i32) -> i32:
        """1, -1, or 0 if open."""
        return self.engine.truth[literal]

    def values(self, view: i32) -> list[int]:
        """The values that a small, bounded domain may still have."""
        return [value for low, high in self.ranges(view) for value in range(low, high + 1)]

    def ranges(self, view: i32) -> list[tuple[int, int]]:
        """The domain's bounds, less its gaps."""
        domains = self.engine.domains
        low, high = self.lower(view & ~1), self.upper(view & ~1)
        ranges = []
        if view >> 1 < domains.gaps.size():
            for gap in domains.gaps[view >> 1]:
                if low < gap.low <= high:
                    ranges.append((low, gap.low - 1))
                if gap.low <= high:
                    low = max(low, gap.high + 1)
        if low <= high:
            ranges.append((low, high))
        return [(-b, -a) for a, b in reversed(ranges)] if view & 1 else ranges

    def size(self, view: i32) -> int:
        """How many values `values` would list; more than any limit if a bound is artificial."""
        return sum([b - a + 1 for a, b in self.ranges(view)]) if self.is_bounded(view) else ENDLESS

    # Literals

    def at_least(self, view: i32, value: Integer) -> i32:
        return self.engine.literal(view, clamp(value))

    def at_most(self, view: i32, value: Integer) -> i32:
        return self.engine.literal(view ^ 1, -clamp(value))

    def equals(self, view: i32, value: Integer) -> i32:
        return self.engine.domains.equals(view, clamp(value))

    def encode_values(self, view: i32, most: i64) -> bool:
        """Give each value an `equals` literal, unless there are more than `most`."""
        if view >> 1 not in self.encoded:
            if self.size(view) > most:
                return False
            self.encoded.add(view >> 1)
            for value in self.values(view & ~1):
                self.equals(view & ~1, value)
        return True

    # Constraints

    def restrict(self, view: i32, low: Integer, high: Integer) -> None:
        if low >= -LIMIT:
            self.engine.impose(view, clamp(low))
        if high <= LIMIT:
            self.engine.impose(view ^ 1, -clamp(high))

    def keep(self, view: i32, ranges: list[tuple[int, int]]) -> None:
        """Restrict a domain to sorted, disjoint ranges."""
        if not ranges:
            self.engine.infeasible = True
            return
        self.restrict(view, ranges[0][0], ranges[len(ranges) - 1][1])
        for k in range(1, len(ranges)):
            self.remove(view, ranges[k - 1][1] + 1, ranges[k][0] - 1)

    def remove(self, view: i32, low: Integer, high: Integer) -> None:
        """Take a range of values out of a domain."""
        engine = self.engine
        if view & 1:
            view, low, high = view ^ 1, -high, -low
        first, last = clamp(low), clamp(high)
        if first > last or last < self.lower(view) or first > self.upper(view):
            return
        below, above = engine.literal(view ^ 1, 1 - first), engine.literal(view, last + 1)
        if below != FALSE and above != FALSE:
            engine.domains.add_gap(view >> 1, first, last)
            for index in range(
                engine.rung_index(view >> 1, first), engine.rung_index(view >> 1, last + 1)
            ):
                equal = engine.ladders[view >> 1][index].equals
                if equal != NONE:
                    engine.ladders[view >> 1][index].equals = NONE
                    self.add_binary(equal ^ 1, FALSE)
        self.add_binary(below, above)

    def add_clause(self, literals: list[Integer]) -> None:
        self.clause.clear()
        for literal in literals:
            self.clause.push_back(literal)
        self.post_clause()

    def add_binary(self, first: i32, second: i32) -> None:
        self.clause.clear()
        self.clause.push_back(first)
        self.clause.push_back(second)
        self.post_clause()

    def add_ternary(self, first: i32, second: i32, third: i32) -> None:
        self.clause.clear()
        self.clause.push_back(first)
        self.clause.push_back(second)
        self.clause.push_back(third)
        self.post_clause()

    def post_clause(self) -> None:
        """Post `clause`, less its false and repeated literals, unless it already holds."""
        engine = self.engine
        sort(self.clause.begin(), self.clause.end())
        size: i32 = 0
        for literal in self.clause:
            if engine.truth[literal] > 0 or (size > 0 and self.clause[size - 1] == literal ^ 1):
                return
            if engine.truth[literal] < 0:
                bound = engine.meaning[literal ^ 1]
                engine.rely_on_root(bound.view, bound.value)
            elif size == 0 or self.clause[size - 1] != literal:
                self.clause[size] = literal
                size += 1
        if size > 1 and engine.is_journaling():
            for k in range(size):
                engine.because_literal(self.clause[k] ^ 1)
            engine.record(POSTED, 0, NONE, engine.reason.size() - size)
            engine.reason.clear()
        if size == 0:
            engine.infeasible = True
        elif size == 1:
            bound = engine.meaning[self.clause[0]]
            engine.impose(bound.view, bound.value)
        elif size == 2:
            engine.clauses.add_binary(self.clause[0], self.clause[1])
        else:
            engine.clauses.add(self.clause.data(), size, PERMANENT)

    def add_precedence(self, tail: i32, head: i32, offset: i64, guard: i32) -> None:
        """guard → head ≥ tail + offset, for an offset within ±2·LIMIT."""
        if tail == head:
            if offset > 0:
                self.add_binary(guard ^ 1, FALSE)
        elif self.is_fixed(tail):
            self.add_binary(guard ^ 1, self.at_least(head, self.lower(tail) + offset))
        elif self.is_fixed(head):
            self.add_binary(guard ^ 1, self.at_most(tail, self.lower(head) - offset))
        elif self.truth(guard) >= 0 and self.upper(tail) + offset > self.lower(head):
            self.engine.precedences.add(tail, head, offset, guard)
