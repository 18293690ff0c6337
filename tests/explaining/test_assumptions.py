"""`assume`, as MiniZinc's predicate and as Chuffed's annotation."""

import random
import re
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from fzn_solver.loading.assumed import take_assumptions
from fzn_solver.loading.enforcing import enforced
from fzn_solver.parser.reading import parse_model

FLAGS = [[], ["-f"], ["-p", "2"], ["--no-learning"]]
DEADLINES = """
include "globals.mzn"; include "chuffed.mzn";
array [1..6] of int: d = [3, 5, 2, 7, 4, 6];
array [1..6] of var 0..30: s;
constraint cumulative(s, d, [2, 1, 3, 2, 2, 1], 4);
solve :: assume([s[i] + d[i] <= due[i] | i in 1..6]) minimize max (i in 1..6) (s[i] + d[i]);
array [1..6] of int: due ="""


def solve(text, *flags):
    command = [Path(sys.executable).with_name("fzn-pycumul"), *flags, "-"]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=60)


def draw_condition(chance):
    """A reified call that lacks its last argument, and its meaning."""
    k = chance.randint(0, 3)
    return chance.choice(
        [
            (f"int_le_reif(x, {k}", lambda x, y: x <= k),
            (f"int_lt_reif({k}, x", lambda x, y: k < x),
            (f"int_eq_reif(y, {k}", lambda x, y: y == k),
            (f"int_ne_reif(y, {k}", lambda x, y: y != k),
            (f"int_lin_le_reif([1, -1], [x, y], {k - 2}", lambda x, y: x - y <= k - 2),
            (f"int_lin_eq_reif([1, 1], [x, y], {k + 2}", lambda x, y: x + y == k + 2),
            ("array_bool_and([low, odd]", lambda x, y: x <= 2 and y in (1, 3)),
            ("array_bool_or([low, odd]", lambda x, y: x <= 2 or y in (1, 3)),
            ("bool_clause_reif([low], [odd]", lambda x, y: x <= 2 or y not in (1, 3)),
        ]
    )


@pytest.mark.parametrize("seed", range(16))
def test_answers_and_cores_agree_with_brute_force(seed):
    chance = random.Random(seed)
    conditions = {f"a{k}": draw_condition(chance) for k in range(chance.randint(2, 5))}
    text = "var 0..4: x :: output_var; var 0..4: y :: output_var;\n"
    text += "".join(f"var bool: {b} :: var_is_introduced;\n" for b in ["low", "odd", *conditions])
    text += "constraint int_le_reif(x, 2, low); constraint set_in_reif(y, {1, 3}, odd);\n"
    text += "".join(f"constraint {call}, {b});\n" for b, (call, _) in conditions.items())
    names = ", ".join(conditions)
    text += (
        f"constraint fzn_assume([{names}]);\nsolve" if seed % 2 else f"solve :: assume([{names}])"
    )
    text += " :: int_search([x, y], input_order, indomain_min, complete)"
    optimising = seed % 3 == 0
    output = solve(text + (" maximize y;" if optimising else " satisfy;"), "-a", *FLAGS[seed // 4])

    def solutions(assumed, above=-1):
        pairs = product(range(5), range(above + 1, 5))
        return [pair for pair in pairs if all(conditions[b][1](*pair) for b in assumed)]

    expected = solutions(conditions)
    found = [(int(x), int(y)) for x, y in re.findall(r"x = (\d);\ny = (\d);", output.stdout)]
    assert output.stdout.endswith("==========\n" if expected else "=====UNSATISFIABLE=====\n")
    if expected and not optimising:
        assert sorted(found) == expected
        assert "mzn-core" not in output.stdout
        return
    (core,) = [line.split(", ") for line in re.findall(r"%%%mzn-core: \[(.*)\]", output.stdout)]
    best = max([y for _, y in expected], default=-1)
    if expected:
        assert set(found) <= set(expected)
        assert found[-1][1] == best
        assert core.pop() == f"y > {best}"
    assert not solutions(core, best)
    assert all(solutions(set(core) - {b}, best) for b in core)


@pytest.mark.parametrize(
    ("constraints", "core"),
    [
        ("constraint fzn_assume([b, false]);", "false"),
        ("constraint fzn_assume([b, true]); constraint bool_eq(b, false);", "b"),
        ("constraint fzn_assume([b]); constraint int_lt(x, x);", ""),
    ],
)
def test_trivial_cores(constraints, core):
    output = solve(f"var bool: b; var 1..3: x; {constraints} solve satisfy;").stdout
    assert output == f"%%%mzn-core: [{core}]\n=====UNSATISFIABLE=====\n"


@pytest.mark.parametrize("item", ["constraint fzn_assume([x]); solve", "solve :: assume(x)"])
def test_an_assumption_must_be_boolean(item):
    process = solve(f"var 1..3: x; {item} satisfy;")
    assert process.returncode == 1
    assert "assume: takes one array of Boolean variables" in process.stderr


def test_presolve_sees_assumptions_as_plain_constraints():
    model = parse_model(
        b"""var 0..9: x; var 0..9: y; var bool: a; var bool: b; var bool: both;
        constraint int_le_reif(x, 4, a); constraint int_lin_le_reif([1, -1], [x, y], -2, b);
        constraint array_bool_and([a, b], both); solve :: assume([both]) satisfy;""",
        "model.fzn",
    )
    plain = enforced(model, take_assumptions(model)).describe()
    assert [call["name"] for call in plain["constraints"]] == ["pycumul_domain", "int_lin_le"]
    assert plain["search"] == []


def test_chuffeds_annotation(minizinc):
    met = minizinc("--output-objective", model=DEADLINES + "[12 | i in 1..6];")
    assert "_objective = 12;" in met.stdout
    assert met.stderr == ""
    missed = minizinc(model=DEADLINES + "[3, 30, 2, 30, 30, 30];").stdout
    assert re.fullmatch(r"%%%mzn-core: \[[^,]+, [^,]+\]\n=====UNSATISFIABLE=====\n", missed)


def test_the_librarys_predicate_reaches_the_solver(minizinc):
    model = """include "experimental/assume/fzn_assume.mzn"; var bool: a; var bool: b; var bool: c;
        constraint a -> not c; constraint fzn_assume([a, b, c]);"""
    assert minizinc(model=model).stdout.startswith("%%%mzn-core: [a, c]\n")


def test_minizinc_words_the_core(minizinc):
    model = """include "experimental/assume.mzn"; var 1..9: x; var 1..9: y;
        constraint assume([x + y < 5, y > 1, x > 7]);"""
    process = minizinc(model=model, check=False)
    if "Cannot open file" in process.stderr:
        pytest.skip("assume needs MiniZinc 2.10")
    assert process.stdout.startswith("%%%mzn-core: [x+y < 5, x > 7]\n")
