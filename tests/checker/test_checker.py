"""The checker against plain Python definitions, on seeded random arguments."""

import itertools
import random

import pytest

from fzn_solver.checker.checker import Checker
from fzn_solver.parser.reading import parse_model
from tests.builtins.meanings import dot, element, quotient

EXTREMES = [-(2**63), -(2**63) + 1, -(2**62), -(2**32), 2**32, 2**60, 2**62, 2**63 - 1]


def power(a, b, c):
    if abs(b) > 99:
        b = (100 + b % 2) * (1 if b > 0 else -1)
    return a**b == c if b >= 0 else a != 0 and quotient(1, a**-b) == c


def cumulative(present, starts, durations, demands, capacity):
    tasks = list(itertools.compress(zip(starts, durations, demands, strict=True), present))
    if starts and capacity < 0:  # even if every task is absent
        return False
    return min(durations + demands, default=0) >= 0 and all(
        sum(r for s, d, r in tasks if s <= time < s + d) <= capacity for time, _, _ in tasks
    )


def disjunctive(present, starts, durations, strict):
    tasks = itertools.compress(zip(starts, durations, strict=True), present)
    return min(durations, default=0) >= 0 and all(
        s + d <= t or t + e <= s or (not strict and 0 in (d, e))
        for (s, d), (t, e) in itertools.combinations(tasks, 2)
    )


def diffn(xs, ys, widths, heights, strict=True):
    return all(
        x + w <= u or u + p <= x or y + h <= v or v + q <= y or (not strict and 0 in (w, h, p, q))
        for (x, y, w, h), (u, v, p, q) in itertools.combinations(
            zip(xs, ys, widths, heights, strict=True), 2
        )
    )


def subcircuit(successors, first):
    arcs = {(i, j) for i, j in enumerate(successors, first) if i != j}
    return any(
        arcs == set(zip(tour, tour[1:] + tour[:1], strict=True))
        for tour in itertools.permutations(i for i, _ in arcs)
    )


def circuit(successors, first):
    return subcircuit(successors, first) and all(i != j for i, j in enumerate(successors, first))


def inverse(f, f_first, g, g_first):
    return set(enumerate(f, f_first)) == {(i, j) for j, i in enumerate(g, g_first)}


def table(values, rows):
    return values in [rows[i : i + len(values)] for i in range(0, len(rows), len(values))]


def regular(word, _states, symbols, transitions, state, accepting):
    for symbol in word:
        if state == 0 or not 1 <= symbol <= symbols:
            return False
        state = transitions[(state - 1) * symbols + symbol - 1]
    return state in accepting


class Draw:
    """Arguments by letter: i integer, n mostly natural, b Boolean, s set; capitals are arrays."""

    def __init__(self, rng):
        self.rng = rng
        self.size = rng.randint(0, 4)
        self.extreme = rng.random() < 0.25

    def i(self):
        if self.extreme and self.rng.random() < 0.5:
            return self.rng.choice(EXTREMES)
        return self.rng.randint(-3, 4)

    def n(self):
        return self.i() if self.rng.random() < 0.2 else self.rng.randint(0, 3)

    def b(self):
        return self.rng.random() < 0.5

    def s(self):
        return {self.i() for _ in range(self.rng.randint(0, 6))}

    def arguments(self, signature):
        if callable(signature):
            return signature(self)
        return [
            [getattr(self, letter.lower())() for _ in range(self.size)]
            if letter.isupper()
            else getattr(self, letter)()
            for letter in signature
        ]

    def permutation(self, first):
        values = self.rng.sample(range(first, first + self.size), self.size)
        if values and self.rng.random() < 0.3:
            values[self.rng.randrange(self.size)] = self.i()
        return values

    def tour(self):
        first = self.rng.randint(-1, 1)
        return [self.permutation(first), first]

    def mappings(self):
        f_first, g_first = self.rng.randint(-1, 1), self.rng.randint(-1, 1)
        f = self.permutation(g_first)
        self.size += self.rng.choice([0, 0, 0, 1])
        return [f, f_first, self.permutation(f_first), g_first]

    def rows(self):
        width = self.rng.randint(1, 3)
        return [[self.rng.randint(0, 1) for _ in range(n)] for n in (width, width * self.size)]

    def automaton(self):
        pick = self.rng.randint
        states, symbols = pick(1, 3), pick(1, 3)
        word = [pick(1, symbols) if pick(0, 9) else self.i() for _ in range(self.size)]
        transitions = [pick(0, states) for _ in range(states * symbols)]
        accepting = {pick(1, states), pick(1, states)}
        return [word, states, symbols, transitions, pick(1, states), accepting]


MEANINGS = [
    ("int_eq", "ii", lambda a, b: a == b),
    ("int_ne", "ii", lambda a, b: a != b),
    ("int_le", "ii", lambda a, b: a <= b),
    ("int_lt", "ii", lambda a, b: a < b),
    ("int_ge", "ii", lambda a, b: a >= b),
    ("int_gt", "ii", lambda a, b: a > b),
    ("int_abs", "ii", lambda a, b: abs(a) == b),
    ("int_plus", "iii", lambda a, b, c: a + b == c),
    ("int_times", "iii", lambda a, b, c: a * b == c),
    ("int_div", "iii", lambda a, b, c: b != 0 and quotient(a, b) == c),
    ("int_mod", "iii", lambda a, b, c: b != 0 and a - b * quotient(a, b) == c),
    ("int_pow", "iii", power),
    ("int_pow_fixed", "iii", power),
    ("int_min", "iii", lambda a, b, c: min(a, b) == c),
    ("int_max", "iii", lambda a, b, c: max(a, b) == c),
    ("int_lin_eq", "IIi", lambda a, x, c: dot(a, x) == c),
    ("int_lin_ne", "IIi", lambda a, x, c: dot(a, x) != c),
    ("int_lin_le", "IIi", lambda a, x, c: dot(a, x) <= c),
    ("array_int_minimum", "iI", lambda m, x: min(x, default=None) == m),
    ("array_int_maximum", "iI", lambda m, x: max(x, default=None) == m),
    ("array_int_element", "iIi", element),
    ("array_var_int_element", "iIi", element),
    ("array_bool_element", "iBb", element),
    ("array_var_bool_element", "iBb", element),
    ("set_in", "is", lambda x, s: x in s),
    ("bool2int", "bi", lambda b, x: b == x),
    ("bool_eq", "bb", lambda a, b: a == b),
    ("bool_ne", "bb", lambda a, b: a != b),
    ("bool_not", "bb", lambda a, b: a != b),
    ("bool_le", "bb", lambda a, b: a <= b),
    ("bool_lt", "bb", lambda a, b: a < b),
    ("bool_and", "bb", lambda a, b: a and b),
    ("bool_or", "bb", lambda a, b: a or b),
    ("bool_xor", "bb", lambda a, b: a != b),
    ("bool_and", "bbb", lambda a, b, r: (a and b) == r),
    ("bool_or", "bbb", lambda a, b, r: (a or b) == r),
    ("bool_xor", "bbb", lambda a, b, r: (a != b) == r),
    ("bool_clause", "BB", lambda yes, no: any(yes) or not all(no)),
    ("bool_lin_eq", "IBi", lambda a, x, c: dot(a, x) == c),
    ("bool_lin_le", "IBi", lambda a, x, c: dot(a, x) <= c),
    ("array_bool_and", "B", all),
    ("array_bool_or", "B", any),
    ("array_bool_and", "Bb", lambda x, r: all(x) == r),
    ("array_bool_or", "Bb", lambda x, r: any(x) == r),
    ("array_bool_xor", "B", lambda x: sum(x) % 2 == 1),
    ("fzn_cumulative", "INNi", lambda *tasks: cumulative(itertools.repeat(True), *tasks)),
    ("pycumul_cumulative_opt", "BINNi", cumulative),
    ("pycumul_disjunctive", "BINb", disjunctive),
    ("fzn_diffn", "IINN", diffn),
    ("fzn_diffn_nonstrict", "IINN", lambda *boxes: diffn(*boxes, strict=False)),
    ("fzn_all_different_int", "I", lambda x: len(set(x)) == len(x)),
    ("pycumul_circuit", Draw.tour, circuit),
    ("pycumul_subcircuit", Draw.tour, subcircuit),
    ("pycumul_inverse", Draw.mappings, inverse),
    ("pycumul_table", Draw.rows, table),
    ("pycumul_regular", Draw.automaton, regular),
]


def holds(name, arguments, rng):
    """Ask the checker, with about half of the scalars passed through variables."""
    values = []

    def written(argument):
        if isinstance(argument, list):
            return "[" + ",".join(map(written, argument)) + "]"
        if isinstance(argument, set):
            return "{" + ",".join(map(str, argument)) + "}"
        if rng.random() < 0.5:
            return str(argument).lower()
        values.append(argument)
        return f"v{len(values) - 1}"

    call = f"constraint {name}({','.join(map(written, arguments))}); solve satisfy;"
    declarations = "".join(f"var {type(x).__name__}: v{i};" for i, x in enumerate(values))
    return checker(declarations + call).first_violated(values) == -1


def checker(text):
    return Checker(parse_model(text.encode(), "test.fzn"))


@pytest.mark.parametrize(("name", "signature", "meaning"), MEANINGS, ids=[m[0] for m in MEANINGS])
def test_meaning(name, signature, meaning):
    rng = random.Random(name)
    outcomes = set()
    for _ in range(1000):
        arguments = Draw(rng).arguments(signature)
        truth = meaning(*arguments)
        outcomes.add(truth)
        assert holds(name, arguments, rng) == truth, arguments
        control = rng.random() < 0.5
        suffix, expected = rng.choice([("_reif", control == truth), ("_imp", truth or not control)])
        assert holds(name + suffix, [*arguments, control], rng) == expected, (suffix, arguments)
    assert outcomes == {False, True}


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("int_lin_eq", [[2**62] * 16, [2**62] * 16, 0], False),  # the sum is 2^128
        ("int_lin_le", [[2**62] * 8, [2**62] * 8, 0], False),
        ("int_lin_eq", [[2**62] * 16 + [-(2**62)] * 16 + [1], [2**62] * 32 + [-7], -7], True),
        ("int_times", [2**32, 2**32, 0], False),
        ("int_div", [-(2**63), -1, -(2**63)], False),
        ("int_pow", [-2, 63, -(2**63)], True),
        ("int_pow", [2, 128, 0], False),
        ("fzn_cumulative", [[0, 0], [1, 1], [2**62, 2**62], 2**63 - 1], False),
    ],
)
def test_nothing_wraps(name, arguments, expected):
    assert holds(name, arguments, random.Random(0)) == expected


def test_says_what_is_violated():
    check = checker(
        "var {1,3,5}: x; var bool: b; var int: y;"
        "constraint int_le(x, 3); constraint int_eq(x, y); solve satisfy;"
    ).first_violated
    assert check([3, 1, 3]) == -1
    assert check([2, 1, 2]) == -2
    assert check([3, 2, 3]) == -3
    assert check([5, 0, 5]) == 0
    assert check([1, 0, 2]) == 1


def test_refuses_an_unknown_predicate():
    with pytest.raises(ValueError, match="int_near_reif"):
        checker("constraint int_near_reif(1, 2, true); solve satisfy;")
