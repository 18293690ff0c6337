"""MiniZinc models through the real driver: reported faults, sets, options and annotations."""

import itertools
import json
import operator
import re
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parents[1] / "cases").glob("*.mzn"))


@pytest.mark.parametrize("search", [[], ["-f"]], ids=["default", "free"])
@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_case(minizinc, case, search):
    """Each has its answer on line 2. `best=` is an objective that need not be proved."""
    kind, number = re.match(r"% expect: (\w+)=?(.*)", case.read_text().splitlines()[1]).groups()
    flags = [] if kind in ("unsat", "solutions") else ["--output-mode", "dzn", "--output-objective"]
    if kind == "best":
        flags += ["--time-limit", "5000"]
    output = minizinc(case, "-a", "--non-unique", *search, *flags).stdout
    if kind == "unsat":
        assert output == "=====UNSATISFIABLE=====\n"
        return
    assert kind == "best" or re.search(r"----------\n(%.*\n)*==========\n$", output)
    if kind == "solutions":
        assert output.count("----------\n") == int(number)
    else:
        assert re.findall(r"_objective = (-?[\d.]+);", output)[-1] == number


SET_RELATIONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "subset": operator.le,
    "superset": operator.ge,
    "<=": lambda a, b: sorted(a) <= sorted(b),
    "<": lambda a, b: sorted(a) < sorted(b),
    ">=": lambda a, b: sorted(a) >= sorted(b),
    ">": lambda a, b: sorted(a) > sorted(b),
}
SET_PAIRS = [
    pair.split()
    for pair in (
        "s t",
        "s {1}",
        "{1} t",
        "{} t",
        "s {}",
        "s none",
        "none t",
        "none {1}",
        "{1} none",
        "none none",
    )
]


@pytest.mark.parametrize("connective", ["<->", "->"])
def test_reified_set_relations(minizinc, connective):
    """nosets.mzn, on its own, goes wrong where a set must be empty."""
    claims = [(left, name, right) for name in SET_RELATIONS for left, right in SET_PAIRS]
    model = f"""var set of 1..2: s; var set of {{1, 3}}: t; var set of {{}}: none;
        var 0..{len(claims) - 1}: k; var bool: b;
        output ["[\\(k), \\(b), \\([e | e in fix(s)]), \\([e | e in fix(t)])]"];"""
    for k, claim in enumerate(claims):
        model += f"constraint k = {k} -> (b {connective} ({' '.join(claim)}));"
    expected = set()
    for (left, name, right), b, s, t in itertools.product(
        claims, [False, True], [(), (1,), (1, 2), (2,)], [(), (1,), (1, 3), (3,)]
    ):
        sets = {"s": set(s), "t": set(t), "{1}": {1}, "{}": set(), "none": set()}
        if b == SET_RELATIONS[name](sets[left], sets[right]) or (connective == "->" and not b):
            expected.add(((left, name, right), b, s, t))
    *found, _ = minizinc("-a", model=model).stdout.split("----------\n")
    rows = {(claims[k], b, tuple(s), tuple(t)) for k, b, s, t in map(json.loads, found)}
    assert sorted({row[0] for row in rows ^ expected}) == []


@pytest.mark.parametrize(
    ("model", "first"),
    [
        (
            "var set of 1..4: x; constraint card(x) = 2;"
            "solve :: set_search([x, {1}], input_order, indomain_min, complete) satisfy;",
            "1..2",
        ),
        (
            "var set of 1..4: x; constraint card(x) = 2;"
            "solve :: set_search([x], first_fail, indomain_max, complete) satisfy;",
            "3..4",
        ),
        ("var set of 1..4: x; solve :: warm_start([x], [{2, 4}]) satisfy;", "{2,4}"),
        ("array [1..3] of var 1..9: x; solve :: warm_start(x, [4, <>, 6]) satisfy;", "[4, 1, 6]"),
        (
            "array [1..3] of var opt 1..3: x; constraint absent(x[2]) /\\ x[1] != x[3];"
            "solve :: int_search(x, input_order, indomain_max, complete) satisfy;",
            "[3, <>, 2]",
        ),
        (
            """include "chuffed.mzn"; include "all_different.mzn";
            array [1..3] of var 1..3: x; constraint all_different(x);
            solve :: priority_search(
                [2, 3, 1], [int_search([y], random_order, indomain_min, complete) | y in x],
                smallest_largest, complete) :: restart_geometric(1.5, 10) satisfy;""",
            "[2, 3, 1]",
        ),
    ],
    ids=["set_min", "set_max", "warm_set", "warm_absent", "optional", "priority"],
)
def test_first_solution(minizinc, model, first):
    process = minizinc(model=model + "output [show(x)];")
    assert process.stdout.splitlines()[0] == first
    assert "ignoring" not in process.stderr


def test_continuous_variables_get_one_message(minizinc):
    model = "array [1..2] of var 0.0..1.0: x; constraint max(x) > 0.5;"
    process = minizinc(model=model, check=False)
    assert process.returncode != 0
    assert process.stderr.count("`x[1]` is a continuous variable") == 1


@pytest.mark.parametrize("promise", ["", ":: promise_total"])
def test_a_call_in_two_contexts(minizinc, promise):
    """With `_imp` predicates declared, MiniZinc reuses the half-reified call where it must not."""
    model = f"""var 0..2: x; var -1..1: y; var bool: p; var 1..2: k;
        function var bool: f(var bool: a, var int: u, var int: v) {promise} = a \\/ u < v;
        constraint k = 1 -> f(p, y, x);
        constraint k = 2 -> (f(p, y, x) xor y = 0);"""
    cases = list(itertools.product(range(3), range(-1, 2), [False, True]))
    count = sum((p or y < x) + ((p or y < x) != (y == 0)) for x, y, p in cases)
    assert minizinc("-a", model=model).stdout.count("----------") == count


def test_set_orders_keep_their_types(minizinc):
    """The library overloads the operators, which must leave fixed sets, enums and output alone."""
    model = """enum E = {A, B}; var set of E: s; var set of E: t; var opt 1..1: o;
        bool: known = {1} < {2} /\\ {A} <= {B} /\\ 1..3 >= 1..2 /\\ not ({} > {1});
        constraint known /\\ s < t /\\ t <= {A, B} /\\ [s] <= [t] /\\ o >= 1 /\\ occurs(o);
        output ["\\(s <= t) \\(fix(s) > fix(t))"];"""
    output = minizinc("-a", "--non-unique", model=model).stdout
    assert output == "true false\n----------\n" * 3 + "==========\n"
