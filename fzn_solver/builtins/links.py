"""Ties between variables that an equation makes of others, posted once all constraints are known.

`x = y + c` moves bounds by precedences. Where values matter too, `channel_links` ties those.
`link_ends` lets `end = start + duration` turn sums into precedences.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import LIMIT, NONE
    from fzn_solver.native import i32, i64, magnitude

MOST_VALUES = 2000  # of a variable whose values are tied


def has_inside(builder: Builder, view: i32) -> bool:
    """Whether any constraint speaks of single values inside the view's domain."""
    for rung in builder.engine.ladders[view >> 1]:
        if rung.equals != NONE:
            return True
    return False


def channel_links(builder: Builder) -> None:
    linked = {view >> 1 for x, y, _ in builder.links for view in (x, y)}
    inside = {variable for variable in linked if has_inside(builder, 2 * variable)}
    for x, y, offset in builder.links:
        if x >> 1 in inside and y >> 1 in inside and builder.size(x) <= MOST_VALUES:
            for value in builder.values(x):
                first, second = builder.equals(x, value), builder.equals(y, value - offset)
                builder.add_binary(first ^ 1, second)
                builder.add_binary(first, second ^ 1)
        for low, high in _gaps(builder, x):
            builder.remove(y, low - offset, high - offset)
        for low, high in _gaps(builder, y):
            builder.remove(x, low + offset, high + offset)


def _gaps(builder: Builder, view: i32) -> list[tuple[int, int]]:
    ranges = builder.ranges(view)
    return [(ranges[k - 1][1] + 1, ranges[k][0] - 1) for k in range(1, len(ranges))]


def link_ends(builder: Builder) -> None:
    """Where a global has a variable for `start + duration`, let it stand for them in short sums."""
    ends = builder.shared("ends")
    inequality: Inequality
    for propagator in builder.engine.propagators if ends else []:
        if not isinstance(propagator, Inequality):
            continue
        inequality = propagator
        terms = inequality.terms.data()
        if inequality.terms.size() != 3 or magnitude(inequality.limit) > LIMIT:
            continue
        if max(terms[0].weight, terms[1].weight, terms[2].weight) > 1:
            continue
        for k in range(3):
            for side in range(2):
                one, other = terms[(k + 1) % 3].view ^ side, terms[(k + 2) % 3].view ^ side
                end = ends.get((one, other), ends.get((other, one)))
                if end is not None:
                    limit: i64 = inequality.limit
                    builder.add_precedence(end ^ side, terms[k].view ^ 1, -limit, inequality.guard)
