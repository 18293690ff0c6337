"""What each builtin means, and random arguments for it."""

import operator


def dot(weights, values):
    return sum(w * v for w, v in zip(weights, values, strict=True))


def quotient(x, y):
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


def power(x, y):
    if abs(y) > 200:  # beyond 64 bits either way, unless the base is 0 or ±1
        y = (200 + y % 2) * (1 if y > 0 else -1)
    return x**y if y >= 0 else None if x == 0 else quotient(1, x**-y)


def element(index, array, result):
    return 1 <= index <= len(array) and array[index - 1] == result


def linear(scale=1, width=4):
    def arguments(d):
        n = d.number(0, 4)
        weights = [w * scale + d.number(0, scale > 1) for w in d.numbers(n, -3, 3)]
        return [weights, d.ints(n, -width, width), d.number(-4, 4) * scale]

    return arguments


def boolean_linear(d):
    n = d.number(0, 5)
    return [d.numbers(n, -3, 3), d.bools(n), d.int()]


def two(d):
    return d.ints(2, -15, 15) if d.number(0, 2) == 0 else d.ints(2)


RELATIONS = {name: getattr(operator, name) for name in ("eq", "ne", "le", "lt", "ge", "gt")}
# name: (arguments, meaning), for predicates that have _reif and _imp forms
REIFIABLE = {
    **{f"int_{name}": (two, relation) for name, relation in RELATIONS.items()},
    **{f"bool_{n}": (lambda d: d.bools(2), RELATIONS[n]) for n in ("eq", "ne", "le", "lt")},
    "int_lin_eq": (linear(), lambda w, x, c: dot(w, x) == c),
    "int_lin_ne": (linear(), lambda w, x, c: dot(w, x) != c),
    "int_lin_le": (linear(), lambda w, x, c: dot(w, x) <= c),
    "bool_lin_eq": (boolean_linear, lambda w, x, c: dot(w, x) == c),
    "bool_lin_le": (boolean_linear, lambda w, x, c: dot(w, x) <= c),
    "bool_not": (lambda d: d.bools(2), operator.ne),
    "bool_clause": (
        lambda d: [d.bools(d.number(0, 3)), d.bools(d.number(0, 3))],
        lambda positive, negative: any(positive) or not all(negative),
    ),
    "array_bool_xor": (lambda d: [d.bools(d.number(0, 5))], lambda x: sum(x) % 2 == 1),
    "set_in": (lambda d: [d.int(-6, 6), d.set()], lambda x, s: x in s),
}
# The same, where the plain form already has the result as its last argument.
CONNECTIVES = {
    "bool_and": (lambda d: d.bools(2), operator.and_),
    "bool_or": (lambda d: d.bools(2), operator.or_),
    "bool_xor": (lambda d: d.bools(2), operator.xor),
    "array_bool_and": (lambda d: [d.bools(d.number(0, 4))], all),
    "array_bool_or": (lambda d: [d.bools(d.number(0, 4))], any),
}
PLAIN = {
    "int_plus": (lambda d: d.ints(3), lambda x, y, z: x + y == z),
    "int_times": (lambda d: [*d.ints(2), d.int(-12, 12)], lambda x, y, z: x * y == z),
    "int_div": (
        lambda d: [d.int(-9, 9), *d.ints(2)],
        lambda x, y, z: y != 0 and quotient(x, y) == z,
    ),
    "int_mod": (
        lambda d: [d.int(-9, 9), *d.ints(2)],
        lambda x, y, z: y != 0 and x - y * quotient(x, y) == z,
    ),
    "int_pow": (
        lambda d: [d.int(), d.int(-2, 4, fixed=0.4), d.int(-10, 28)],
        lambda x, y, z: power(x, y) == z,
    ),
    "int_abs": (lambda d: d.ints(2), lambda x, y: abs(x) == y),
    "int_max": (lambda d: d.ints(3), lambda x, y, z: max(x, y) == z),
    "int_min": (lambda d: d.ints(3), lambda x, y, z: min(x, y) == z),
    "array_int_maximum": (lambda d: [d.int(), d.ints(d.number(1, 4))], lambda m, x: max(x) == m),
    "array_int_minimum": (lambda d: [d.int(), d.ints(d.number(1, 4))], lambda m, x: min(x) == m),
    "int_pow_fixed": (
        lambda d: [d.int(), d.number(-2, 4), d.int(-10, 28)],
        lambda x, y, z: power(x, y) == z,
    ),
    "bool2int": (lambda d: [d.bool(), d.int(-1, 2)], operator.eq),
    "bool_xor": (lambda d: d.bools(2), operator.ne),
    "array_int_element": (
        lambda d: [d.int(-1, 6), d.numbers(d.number(0, 5), -4, 4), d.int()],
        element,
    ),
    "array_bool_element": (
        lambda d: [d.int(-1, 6), [n > 0 for n in d.numbers(4, 0, 1)], d.bool()],
        element,
    ),
    "array_var_bool_element": (lambda d: [d.int(0, 5), d.bools(4), d.bool()], element),
    "array_var_int_element": (lambda d: [d.int(0, 4), d.ints(3, -2, 2), d.int()], element),
}


def controlled(arguments):
    def with_control(d):
        control = d.bool()
        return [*arguments(d), control]

    return with_control


def forms(name):
    """The reified and the half-reified form of a predicate, as {name: (arguments, meaning)}."""
    arguments, meaning = (REIFIABLE | CONNECTIVES)[name]
    with_control = controlled(arguments)
    return {
        name if name in CONNECTIVES else f"{name}_reif": (
            with_control,
            lambda *a: bool(meaning(*a[:-1])) == a[-1],
        ),
        f"{name}_imp": (with_control, lambda *a: not a[-1] or meaning(*a[:-1])),
    }


REIFIED = {name: form for stem in REIFIABLE | CONNECTIVES for name, form in forms(stem).items()}
