"""Random MiniZinc models with floats, each with its meaning in exact fractions."""

import itertools
import math
import operator
from fractions import Fraction

DECLARATIONS = "var 1..3: i; var -2..3: x; var 0..3: y; var bool: b;\n"
POINTS = list(itertools.product(range(1, 4), range(-2, 4), range(4), [False, True]))
RELATIONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}
ROUNDINGS = {
    "floor": math.floor,
    "ceil": math.ceil,
    "round": lambda v: math.floor(abs(v) + Fraction(1, 2)) * (1 if v > 0 else -1),
}


def number(rng):
    """Text and value. Some are computed, so that MiniZinc's noise is real."""
    a, b = (f"{rng.randint(1, 400) / rng.choice([10, 100]):.2f}" for _ in range(2))
    return rng.choice(
        [
            (a, Fraction(a)),
            (f"(-{a})", -Fraction(a)),
            (f"({a} + {b})", Fraction(a) + Fraction(b)),
            (f"(3 * {a})", 3 * Fraction(a)),
            (f"({a} / 3)", Fraction(a) / 3),
        ]
    )


def expression(rng, depth):
    """Text, and the value at each of the points."""
    if depth == 0:
        k = rng.randrange(5)
        if k == 4:
            texts, values = zip(*[number(rng) for _ in range(3)], strict=True)
            return f"[{', '.join(texts)}][i]", [values[point[0] - 1] for point in POINTS]
        text, weight = number(rng)
        name = ["i", "x", "y", "bool2float(b)"][k]
        return f"({text} * {name})", [weight * point[k] for point in POINTS]
    (left, lefts), (right, rights) = (
        expression(rng, depth - 1),
        expression(rng, rng.randrange(depth)),
    )
    text, value = number(rng)
    function, divisor = rng.choice(list(ROUNDINGS)), rng.choice([3, 60])
    form, meaning = rng.choice(
        [
            (f"({left} + {right})", lambda u, v, _: u + v),
            (f"({left} - {right} + {text})", lambda u, v, _: u - v + value),
            (f"({left} / {divisor})", lambda u, *_: u / divisor),
            (f"({left} * y)", lambda u, _, point: u * point[2]),
            (f"abs({left} - {text})", lambda u, *_: abs(u - value)),
            (f"max({left}, {right})", lambda u, v, _: max(u, v)),
            (f"min([{left}, {right}, {text}])", lambda u, v, _: min(u, v, value)),
            (f"[{left}, {right}, {text}][i]", lambda u, v, point: [u, v, value][point[0] - 1]),
            (f"int2float({function}({left}))", lambda u, *_: Fraction(ROUNDINGS[function](u))),
            (
                f"if b then {left} elseif x > 0 then {right} else {text} endif",
                lambda u, v, point: u if point[3] else v if point[1] > 0 else value,
            ),
        ]
    )
    return form, list(map(meaning, lefts, rights, POINTS))


def random_model(rng):
    """The text without a solve item, and each solution as (i, x, y, b, cost)."""
    text, costs = expression(rng, 2)
    model = f"{DECLARATIONS}var float: cost = {text};\n"
    left, values = expression(rng, 1)
    # MiniZinc itself decides comparisons at the ends of a range, in doubles.
    inner = sorted(set(values))[1:-1] or [values[0] + Fraction(1, 7)]
    relation, limit = rng.choice(list(RELATIONS)), rng.choice(inner)
    form, meaning = rng.choice(
        [("true ->", lambda _, t: t), ("b ->", operator.le), ("b <->", operator.eq)]
    )
    model += f"constraint {form} {left} {relation} {limit.numerator} / {limit.denominator};\n"
    model += 'output ["[\\(i), \\(x), \\(y), \\(b), \\(cost)]"];\n'
    return model, [
        (*point, cost)
        for point, cost, value in zip(POINTS, costs, values, strict=True)
        if meaning(point[3], RELATIONS[relation](value, limit))
    ]
