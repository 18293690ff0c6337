"""Finds the fraction that a double stands for.

MiniZinc computes in doubles and prints 16 digits, so 3 · 0.7 arrives as 2.099999999999999, and
x / 60 as 0.01666666666666667 · x. A number of up to 12 digits is what it says. A longer one is
the result of some arithmetic, and we look for a fraction p/q, times a power of ten, that is too
near to be a coincidence: by chance, a number comes within a relative error e of one with odds of
about e·p·q.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import floor, log10

DIGITS = 12
ROUNDING = 1e-14  # the relative error of a few products and sums
PRINTING = 2e-16  # the least error that can be assumed
# The relative errors to try, each with the odds that it accepts. A difference of two large numbers
# has the second.
TOLERANCES = ((ROUNDING, 1e-4), (1e-9, 1e-6))
LARGEST_DENOMINATOR = 10**6
RESIDUE = 1e-9  # what is left of 0.1 + 0.2 − 0.3 is below this
# A limit so near to a value that its sum can take, absolutely or relatively, means that value.
NEAR, RELATIVELY_NEAR = 1e-6, 1e-12
MISSES_IN_STEP = 100  # but only if it is so many times nearer than the next value


def is_plain(number: float) -> bool:
    return number == int(number) or float(f"{number:.{DIGITS}g}") == number


@cache
def fraction_of(number: float) -> Fraction | None:
    """None if the number is like no simple fraction, as √2 is."""
    written = Fraction(repr(number))
    if is_plain(number):
        return written
    short = f"{number:.{DIGITS - 2}g}"
    if abs(float(short) - number) <= ROUNDING * abs(number):  # the common case, found quickly
        return Fraction(short)
    candidates = sorted(_candidates(written))
    for tolerance, odds in TOLERANCES:
        for size, error, fraction in candidates:
            if error <= tolerance and max(error, PRINTING) * size <= odds:
                return fraction
    return Fraction(0) if abs(number) < RESIDUE else None


def best_reading(number: float) -> Fraction:
    """For a number that need not be scaled."""
    fraction = fraction_of(number)
    return Fraction(repr(number)) if fraction is None else fraction


def _candidates(number: Fraction) -> Iterator[tuple[int, float, Fraction]]:
    """The convergents p/q of the number with its point moved: p·q, the error, and the value."""
    magnitude = floor(log10(abs(number)))
    for shift in range(-magnitude - 6, -magnitude + DIGITS):
        power = Fraction(10) ** shift
        top, bottom = abs(number * power).as_integer_ratio()
        dividend, divisor = top, bottom
        p, q, last_p, last_q = 1, 0, 0, 1
        while divisor:
            whole, rest = divmod(dividend, divisor)
            dividend, divisor = divisor, rest
            p, q, last_p, last_q = whole * p + last_p, whole * q + last_q, p, q
            if q > LARGEST_DENOMINATOR or p * q > 10**DIGITS:
                break
            error = abs(p * bottom - q * top) / (q * top)
            if error <= TOLERANCES[-1][0]:
                yield p * q, error, Fraction(p if number > 0 else -p, q) / power


def limit_of(number: float, step: Fraction, offset: Fraction) -> Fraction:
    """Read a number that is compared with a quantity whose values are offset + k·step.

    Any number will do here, since noise only matters next to one of those values.
    """
    written = Fraction(repr(number))
    if is_plain(number):
        return written
    nearest = offset + round((written - offset) / step) * step if step else offset
    miss, noise = abs(written - nearest), ROUNDING * abs(number)
    if miss <= noise / 4:
        return nearest
    if miss > max(NEAR, RELATIVELY_NEAR * abs(number)) or 0 < step < MISSES_IN_STEP * miss:
        return written
    meant = fraction_of(number)  # such as 0.3 − 10⁻⁷, written to stay below 0.3
    return meant if meant is not None and abs(meant - nearest) > 10 * noise else nearest
