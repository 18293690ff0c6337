"""x = y + c moves bounds by precedences. Where values matter too, they are tied here."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i32

MOST_VALUES = 2000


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
