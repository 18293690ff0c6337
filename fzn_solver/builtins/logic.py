"""The Boolean predicates and `set_in`, all as clauses."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import FALSE, TRUE
    from fzn_solver.native import i32

# How the ends of unbounded sets arrive.
MINUS_INFINITY = int(-(2.0**63))
PLUS_INFINITY = -MINUS_INFINITY - 1
SHORT_RANGE = 8  # a forbidden range of up to so many values is also forbidden value by value


def array_bool_or(builder: Builder, literals: list[int], holds: i32, exact: bool) -> None:
    builder.add_clause([holds ^ 1, *literals])
    if exact and holds != TRUE:
        for literal in literals:
            builder.add_binary(literal ^ 1, holds)


def array_bool_and(builder: Builder, literals: list[int], holds: i32, exact: bool) -> None:
    for literal in literals:
        builder.add_binary(holds ^ 1, literal)
    if exact:
        builder.add_clause([holds, *[literal ^ 1 for literal in literals]])


def bool_clause(
    builder: Builder, positive: list[int], negative: list[int], holds: i32, exact: bool
) -> None:
    array_bool_or(builder, positive + [literal ^ 1 for literal in negative], holds, exact)


def bool_or(builder: Builder, a: i32, b: i32, holds: i32, exact: bool) -> None:
    array_bool_or(builder, [a, b], holds, exact)


def bool_and(builder: Builder, a: i32, b: i32, holds: i32, exact: bool) -> None:
    array_bool_and(builder, [a, b], holds, exact)


def bool_le(builder: Builder, a: i32, b: i32, holds: i32, exact: bool) -> None:
    array_bool_or(builder, [a ^ 1, b], holds, exact)


def bool_lt(builder: Builder, a: i32, b: i32, holds: i32, exact: bool) -> None:
    array_bool_and(builder, [a ^ 1, b], holds, exact)


def bool_xor(builder: Builder, a: i32, b: i32, holds: i32, exact: bool) -> None:
    builder.add_ternary(holds ^ 1, a, b)
    builder.add_ternary(holds ^ 1, a ^ 1, b ^ 1)
    if exact:
        builder.add_ternary(holds, a, b ^ 1)
        builder.add_ternary(holds, a ^ 1, b)


def bool_eq(builder: Builder, a: i32, b: i32, holds: i32, exact: bool) -> None:
    bool_xor(builder, a, b ^ 1, holds, exact)


def array_bool_xor(builder: Builder, literals: list[int], holds: i32, exact: bool) -> None:
    odd: i32 = FALSE
    for k in range(len(literals) - 1):
        literal = literals[k]
        following = builder.at_least(builder.helper(k - 1, 0, 1), 1) if k else literal
        bool_xor(builder, odd, literal, following, True)
        odd = following
    bool_xor(builder, odd, literals[len(literals) - 1] if literals else FALSE, holds, exact)


def bool2int(builder: Builder, literal: i32, view: i32) -> None:
    builder.restrict(view, 0, 1)
    bool_eq(builder, literal, builder.at_least(view, 1), TRUE, False)


def set_in(
    builder: Builder, view: i32, ranges: list[tuple[int, int]], holds: i32, exact: bool
) -> None:
    if holds == TRUE:
        builder.keep(view, ranges)
        return
    following = MINUS_INFINITY
    for low, high in [*ranges, (PLUS_INFINITY + 1, PLUS_INFINITY)]:
        _avoid(builder, view, following, low - 1, holds)
        following = high + 1
    if exact:
        for low, high in ranges:
            _avoid(builder, view, low, high, holds ^ 1)


def _avoid(builder: Builder, view: i32, low: int, high: int, guard: i32) -> None:
    """guard → view ∉ low..high."""
    if low > high:
        return
    if high - low < SHORT_RANGE and builder.is_bounded(view):
        for value in range(low, high + 1):
            builder.add_binary(guard ^ 1, builder.equals(view, value) ^ 1)
    if high - low >= 1 or not builder.is_bounded(view):
        below: i32 = FALSE if low == MINUS_INFINITY else builder.at_most(view, low - 1)
        above: i32 = FALSE if high == PLUS_INFINITY else builder.at_least(view, high + 1)
        builder.add_ternary(guard ^ 1, below, above)
