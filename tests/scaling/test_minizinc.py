"""Fractional data through the real MiniZinc. PYCUMUL_FUZZ_COUNT counts the random models."""

import json
import os
import random
import re

import pytest

from tests.scaling.expressions import random_model

COUNT = int(os.environ.get("PYCUMUL_FUZZ_COUNT", "8"))
RUNS = [
    ("satisfy", ["-a"]),
    ("minimize cost", ["-f"]),
    ("maximize cost", ["-p", "2"]),
    (":: float_search([cost], 0.1, input_order, indomain_split) maximize cost", ["-a"]),
]


@pytest.mark.parametrize("seed", range(COUNT))
def test_random_models(minizinc, seed):
    model, solutions = random_model(random.Random(seed))
    goal, flags = RUNS[seed % len(RUNS)]
    model += f"solve {goal};"
    lines = minizinc(*flags, model=model).stdout.splitlines()
    assert lines[-1] == ("==========" if solutions else "=====UNSATISFIABLE====="), model
    costs = {solution[:4]: solution[4] for solution in solutions}
    found = [json.loads(line) for line in lines if line.startswith("[")]
    for *point, cost in found:
        assert cost == pytest.approx(float(costs[tuple(point)]), rel=1e-12, abs=1e-9), model
    if goal == "satisfy":
        assert sorted(tuple(row[:4]) for row in found) == sorted(costs), model
    elif solutions:
        best = min if "minimize" in goal else max
        assert costs[tuple(found[-1][:4])] == best(costs.values()), model


def test_floats_in_output_statistics_and_log(minizinc):
    model = """
        array [1..2] of var 0..9: n;
        array [0..1, 1..2] of var float: paid :: add_to_output =
          array2d(0..1, 1..2, [19.99 * n[1], 0.1 * n[2], n[2] / 4, 2.5]);
        var {0.5, 1.25}: tip :: add_to_output;
        constraint sum(paid) + tip <= 44.78;
        solve maximize 0.7 * n[1] + 0.1 * n[2] + tip;
    """
    process = minizinc("-s", "-v", "--output-mode", "json", model=model)
    printed = json.loads(re.search(r"^\{.*^\}", process.stdout, re.M | re.S)[0])
    assert printed == {"paid": [[39.98, 0.3], [0.75, 2.5]], "tip": 1.25}
    assert "objective=2.95\n%%%mzn-stat: objectiveBound=2.95\n" in process.stdout
    assert re.search(r"objective +2\.95 +bound +2\.95 +gap +0\.00%", process.stderr)


def test_a_variable_defined_by_implications(minizinc):
    model = """
        var 1..3: mode; var float: fee;
        constraint forall (m in 1..3) (mode = m -> fee = [0.1, 0.1 + 0.2, 0.25][m]);
        solve maximize fee;
    """
    assert minizinc(model=model).stdout == "mode = 2;\nfee = 0.3;\n----------\n==========\n"


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("var 0.0..9.0: t; constraint t >= 0.5 * x; solve minimize 2 * t;", "`t` is a continuous"),
        ("var 0.0..9.0: t; constraint x > 2 -> t = 0.5;", "`t` is a continuous"),
        ("constraint let { var float: t } in t * t = x;", "local or optional float, used with `x`"),
        ("solve minimize sqrt(2) * x + y;", "1.414213562373095, used with `x`, .* round"),
        ("solve minimize x / y;", "division by a variable, `y`"),
        ("solve minimize ln(y);", r"ln is not supported on float variables \(used with `y`\)"),
        ("var float: c = 1e-9 * x + 1e10 * y; solve minimize c;", "with `c` cannot be scaled"),
    ],
)
def test_a_refusal_names_what_the_user_wrote(minizinc, rest, message):
    process = minizinc(model="var 1..5: x; var 1..5: y;" + rest, check=False)
    assert process.returncode != 0
    assert re.search(message, process.stderr)


@pytest.mark.parametrize(
    ("condition", "indices"),
    [
        ("price[i] != 0.0", "2345"),
        ("price[i] != 0.22", "1345"),
        ("price[i] != 0.22 /\\ price[i] != 0.1 + 0.2", "145"),
        ("not (price[i] = 1.5)", "1234"),
        ("price[i] in 0.0..0.22 union 0.7..0.9", "124"),
        ("let { var 0.1..0.3 union 1.0..2.0: p = price[i] } in true", "235"),
    ],
)
def test_gaps_in_a_domain(minizinc, condition, indices):
    model = "array [1..5] of float: price = [0.0, 0.22, 0.3, 0.7, 1.5]; var 1..5: i;"
    output = minizinc("-a", model=f"{model} constraint {condition};").stdout
    assert "".join(sorted(re.findall(r"i = (\d);", output))) == indices


@pytest.mark.parametrize(
    ("model", "answer"),
    [
        ("var 0..100: n; constraint floor(0.29 * n) >= 28; solve maximize n;", "n = 100;"),
        ("var 100..200: n; constraint ceil(0.07 * n) <= 8; solve minimize n;", "n = 100;"),
        ("var int: n; constraint n >= -9 /\\ round(n / 2) = -3; solve maximize n;", "n = -5;"),
        ("var int: n; constraint floor(n / 2) = 3 /\\ ceil(n / 3) = 3;", "n = 7;"),
    ],
)
def test_rounding_at_the_end_of_a_range(minizinc, model, answer):
    assert minizinc(model=model).stdout.splitlines()[0] == answer
