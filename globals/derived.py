"""Variables that the globals derive from their arguments."""

from __future__ import annotations

from fzn_solver.builtins.linear import int_plus
from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder


def end_of(builder: Builder, start: int, length: int) -> tuple[int, int]:
    """A view and an offset whose sum is `start + length`."""
    if builder.is_fixed(length):
        return start, builder.lower(length)
    if builder.is_fixed(start):
        return length, builder.lower(start)
    ends = builder.shared("ends")
    if (start, length) not in ends:
        low, high = -LARGEST - 1, LARGEST + 1
        if builder.is_bounded(start) and builder.is_bounded(length):
            low = builder.lower(start) + builder.lower(length)
            high = builder.upper(start) + builder.upper(length)
        ends[start, length] = builder.variable(low, high)
        if builder.certificate is not None:
            builder.certificate.define_sum(ends[start, length], [(1, start), (1, length)])
        int_plus(builder, start, length, ends[start, length])
    return ends[start, length], 0


def both(builder: Builder, first: int, second: int) -> int:
    if first == ALWAYS or second == ALWAYS:
        return second if first == ALWAYS else first
    literal = builder.defined([first, second])
    builder.add_binary(literal ^ 1, first)
    builder.add_binary(literal ^ 1, second)
    builder.add_ternary(literal, first ^ 1, second ^ 1)
    return literal
