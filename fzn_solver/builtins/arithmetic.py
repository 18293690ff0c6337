"""Multiplication, powers, division and remainder, in terms of the simpler propagators."""

from __future__ import annotations

from fzn_solver.builtins.extremum import int_abs
from fzn_solver.builtins.linear import int_lin_eq, int_lt
from fzn_solver.builtins.logic import bool_eq
from fzn_solver.builtins.power import Power
from fzn_solver.builtins.product import Product
from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder


def _size(builder: Builder, view: int) -> int:
    """A bound on the magnitude of a view, for a helper variable that is no larger."""
    if not builder.is_bounded(view):
        return LARGEST + 1
    return max(-builder.lower(view), builder.upper(view), 0)


def _absolute(builder: Builder, view: int) -> int:
    """To a certificate, this is the second helper of a division."""
    if builder.lower(view) >= 0:
        return view
    if builder.upper(view) <= 0:
        return view ^ 1
    size = builder.helper(1, 0, _size(builder, view))
    int_abs(builder, view, size)
    return size


def int_times(builder: Builder, x: int, y: int, z: int) -> None:
    if x == y:
        int_pow(builder, x, builder.constant(2), z)
        return
    for factor, other in ((x, y), (y, x)):
        if builder.is_fixed(factor):
            int_lin_eq(builder, [builder.lower(factor), -1], [other, z], 0, ALWAYS, False)
            return
    for factor, other in ((x, y), (y, x)):
        if builder.lower(factor) == 0 and builder.upper(factor) == 1:
            # Precedences explain this case in fewer bounds, and they can switch the factor off.
            on = builder.at_least(factor, 1)
            builder.add_precedence(other, z, 0, on)
            builder.add_precedence(z, other, 0, on)
            builder.add_binary(on, builder.at_least(z, 0))
            builder.add_binary(on, builder.at_most(z, 0))
            break
    builder.shared("products")[x, y] = z
    Product(builder.engine, x, y, z)


def int_pow(builder: Builder, base: int, exponent: int, result: int) -> None:
    if builder.is_fixed(exponent) and builder.lower(exponent) >= 0:
        if builder.lower(exponent) == 0:
            builder.restrict(result, 1, 1)
            return
        if builder.certificate is not None:
            pass  # it has no helpers for a power
        elif builder.lower(exponent) % 2 == 0:
            base = _absolute(builder, base)
        else:
            bool_eq(builder, builder.at_least(base, 0), builder.at_least(result, 0), ALWAYS, False)
            base, result = _absolute(builder, base), _absolute(builder, result)
    Power(builder.engine, base, exponent, result)


def _divide(builder: Builder, x: int, y: int, quotient: int, remainder: int) -> None:
    """x = y·quotient + remainder, where the remainder is smaller than y and has x's sign."""
    builder.remove(y, 0, 0)
    size = _absolute(builder, y)
    for side in (0, 1):
        int_lt(builder, remainder ^ side, size, ALWAYS, False)
        builder.add_binary(builder.at_most(x ^ side, -1), builder.at_least(remainder ^ side, 0))
    if builder.is_fixed(y):
        int_lin_eq(builder, [builder.lower(y), 1, -1], [quotient, remainder, x], 0, ALWAYS, False)
        return
    product = builder.helper(2, -_size(builder, x), _size(builder, x))
    for side in (0, 1):
        builder.add_binary(builder.at_most(x ^ side, -1), builder.at_least(product ^ side, 0))
    int_times(builder, y, quotient, product)
    int_lin_eq(builder, [1, 1, -1], [product, remainder, x], 0, ALWAYS, False)


def int_div(builder: Builder, x: int, y: int, quotient: int) -> None:
    size = min(_size(builder, x), _size(builder, y))
    _divide(builder, x, y, quotient, builder.helper(0, -size, size))


def int_mod(builder: Builder, x: int, y: int, remainder: int) -> None:
    size = _size(builder, x)
    _divide(builder, x, y, builder.helper(0, -size, size), remainder)
