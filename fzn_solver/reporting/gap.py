"""When a solution is near enough to the bound for `--relGap` or `--absGap`."""

from __future__ import annotations

from fractions import Fraction


class Gap:
    def __init__(self, relative: float, absolute: float) -> None:
        # As the decimals that were typed: 3 is within 0.3 of 10, though the double is less.
        self.relative = Fraction(repr(relative))
        self.absolute = Fraction(repr(absolute))

    def is_reached(self, best: int | Fraction, bound: int | Fraction) -> bool:
        distance = abs(Fraction(best - bound))
        return distance <= max(self.absolute, self.relative * abs(Fraction(best)))
