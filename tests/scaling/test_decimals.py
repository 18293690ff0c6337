import math
import random
from fractions import Fraction

import pytest

from fzn_solver.scaling.decimals import fraction_of, limit_of


def printed(number):
    return float(f"{number:.16g}")


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        (0.1 + 0.2, "0.3"),
        (3 * 0.7, "2.1"),
        (-1 / 60, "-1/60"),
        (19.99 / 7, "1999/700"),
        (1 / 86400, "1/86400"),
        (1e-10 / 3, "1/30000000000"),
        (1234.56 - 1234.55, "0.01"),
        (1000000.1 - 1000000, "0.1"),
        (0.1 + 0.2 - 0.3, "0"),
        (1000 - 1e-7, "999.9999999"),
        (0.333333, "0.333333"),
        (1e-12, "1e-12"),
        (2.0**45, 2**45),
    ],
)
def test_noise_is_removed(number, meant):
    assert fraction_of(number) == fraction_of(printed(number)) == Fraction(meant)


@pytest.mark.parametrize("number", [math.pi, math.sqrt(2), -math.e, 1.05**-20, math.log(1000)])
def test_other_numbers_are_not_guessed(number):
    assert fraction_of(printed(number)) is None


def test_sums_of_prices():
    rng = random.Random(0)
    for _ in range(300):
        cents = [rng.randint(-(10**5), 10**5) for _ in range(rng.randint(1, 50))]
        divisor = rng.choice([1, 1, 3, 7, 60])
        number = printed(sum(cent / 100 for cent in cents) / divisor)
        assert fraction_of(number) == Fraction(sum(cents), 100 * divisor), number


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        (0.7 * 3, "2.1"),
        (50000000.1 - 49999990, "10.1"),
        (0.3 - 1e-7, "0.2999999"),
        (1000 - 1e-7, "999.9999999"),
        (printed(math.pi), "3.141592653589793"),
        (1234567890123.45, "1234567890123.45"),
    ],
)
def test_a_limit_on_tenths(number, meant):
    assert limit_of(number, Fraction(1, 10), Fraction(0)) == Fraction(meant)
