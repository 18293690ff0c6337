"""Scaled models against brute force. PYCUMUL_FUZZ_COUNT sets their number."""

import os
import random
import re
import subprocess
import sys

import pytest

from fzn_solver.engine.interrupt import request_stop
from fzn_solver.loading.loader import load
from fzn_solver.options import parse_options
from fzn_solver.parser.errors import InputError
from fzn_solver.parser.reading import parse_model
from fzn_solver.parser.values import Annotation, Var
from fzn_solver.reporting.checked import WrongSolution
from fzn_solver.reporting.terminal import Stopped
from fzn_solver.scaling.scaled_model import ScaledModel
from fzn_solver.scheduling.dominance.rewriting import goes_unseen
from fzn_solver.solving import Run
from tests.harness import Collector
from tests.scaling.flat_models import FlatModel

COUNT = int(os.environ.get("PYCUMUL_FUZZ_COUNT", "60"))
HALF = "var 0..4: x; var float: f; var float: h; constraint int2float(x, f);"
HALF += "constraint float_lin_eq([0.5, 1.0], [f, h], 1.25);"  # h = 1.25 − x/2


def scaled(text):
    return ScaledModel(parse_model(text.encode(), "test.fzn"))


def solutions(text, flags):
    """The printed values of each solution, by name."""
    scaling, options = scaled(text), parse_options([*flags, "-"])
    model = scaling.model
    terms = load(model, options.settings(), goes_unseen(model, options))
    run = Run(Collector(terms, options.wanted(model.goal != 0)), options)
    run.solve()
    assert run.proved()
    outputs = model.describe()["outputs"]
    for values in run.incumbent.found:
        floats = scaling.checked_floats(list(values))
        yield {
            name: float(floats[k]) if k in floats else values[value.index]
            for k, (name, value, _) in enumerate(outputs)
        }


@pytest.mark.parametrize(
    ("form", "flags", "part"),
    [
        ("flatzinc", ["-a"], 1),
        ("json", ["-a", "-f"], 1),
        ("flatzinc", ["-a", "--no-learning"], 4),
        ("flatzinc", ["-a", "-p", "2"], 8),
    ],
    ids=str,
)
def test_random_models(form, flags, part):
    solvable = 0
    for seed in range(COUNT // part):
        model = FlatModel(random.Random(f"{seed} {flags}"))
        text, expected = getattr(model, form)(), model.solutions()
        found = [tuple(s[name] for name in model.shown) for s in solutions(text, flags)]
        solvable += bool(expected)
        if model.goal == "satisfy" or not expected:
            assert sorted(found) == sorted(expected), text
        else:
            best = min if model.goal == "minimize" else max
            assert set(found) <= set(expected), text
            assert found[-1][-1] == best(row[-1] for row in expected), text
    assert solvable > COUNT // part // 2


def test_damaged_models_are_solved_or_refused():
    words = ["0.0", "1e308", "-1e308", "1e999", "1e-320", "3.141592653589793", "true", "[]", "1..2"]
    words += ["f0", "f3", "x", "b", "0", str(2**62), "float_div", "float_pow", "float_declaration"]
    refused = 0
    for seed in range(2 * COUNT):
        rng = random.Random(seed)
        text = FlatModel(rng).flatzinc()
        start, end = rng.choice([m.span() for m in re.finditer(r"-?\d+\.\d+|\bf\w+", text)])
        try:
            list(solutions(text[:start] + rng.choice(words) + text[end:], ["-a"]))
        except InputError:
            refused += 1
    assert 0 < refused < 2 * COUNT


@pytest.mark.parametrize(
    ("domain", "rest", "values"),
    [
        ("{0.5, 1.25, 2.0}", "", [0.5, 1.25, 2.0]),
        ("0.5..0.5", "", [0.5]),
        ("1.5..0.5", "", []),
        ("float", "= 0.30000000000000004", [0.3]),
        ("0.0..1.0", "= 2.5", []),
        ("-infinity..-0.5 union 0.7..infinity", "= h", [-0.75, 0.75, 1.25]),
        ("float", "; constraint float_div(h, -0.5, g)", [-2.5, -1.5, -0.5, 0.5, 1.5]),
        ("float", "= h; constraint float_div(h, 0.0, g)", []),
        ("1.5..9.0", "; constraint float_plus(h, f, g)", [1.75, 2.25, 2.75, 3.25]),
        ("0.1..1.0", "; constraint float_pow(h, 3.0, g)", [0.421875]),
        ("float", "= h; constraint float_gt(h, 0.75)", [1.25]),
        ("float", "= h; constraint float_max(h, f, 2.0)", [0.25]),
    ],
)
def test_other_forms(domain, rest, values):
    found = solutions(f"{HALF} var {domain}: g :: output_var {rest}; solve satisfy;", ["-a"])
    assert sorted(solution["g"] for solution in found) == values


def test_a_stop_is_not_taken_for_cases_that_do_not_cover():
    text = "var bool: a; var bool: b; var float: f; constraint bool_clause([a, b], []);"
    text += (
        "constraint float_eq_reif(f, 0.5, a); constraint float_eq_reif(f, 1.5, b); solve satisfy;"
    )
    request_stop(True)
    try:
        with pytest.raises(Stopped):
            scaled(text)
    finally:
        request_stop(False)


@pytest.mark.parametrize(("objective", "imported"), [("2", False), ("2.5", True)])
def test_only_models_with_floats_import_the_package(objective, imported):
    code = "from fzn_solver.flatzinc_command import main; main()"
    command = [sys.executable, "-X", "importtime", "-c", code, "-s", "-"]
    text = f"solve minimize {objective};"
    process = subprocess.run(command, input=text, capture_output=True, text=True, timeout=60)
    assert f"objective={objective}\n" in process.stdout
    assert ("scaling" in process.stderr) == ("fractions" in process.stderr) == imported


def test_the_checker_sees_a_broken_float_constraint():
    scaling = scaled(HALF + "\nconstraint float_lt(h, 1.25); solve satisfy;")
    assert scaling.checked_floats([1, 0, 0, -1]) == {}
    with pytest.raises(WrongSolution, match="float_lt on line 2"):
        scaling.checked_floats([0, 0, 0, 0])
    with pytest.raises(WrongSolution, match="float_lin_eq on line 1"):
        scaling.checked_floats([1, 0, 0, -2])


def test_annotations_get_integers_that_rise_with_their_floats():
    scaling = scaled(
        HALF + "solve :: goal_hierarchy([float_min_goal(h)]) :: warm_start([h], [0.25])"
        ":: float_search([h, 1.5], 0.1, smallest, indomain_split) satisfy;"
    )
    h, choices = Var(3), [Annotation("smallest", []), Annotation("indomain_split", [])]
    assert scaling.model.describe()["search"] == [
        Annotation("goal_hierarchy", [[Annotation("float_min_goal", [h])]]),
        Annotation("warm_start", [[h], [-2]]),
        Annotation("int_search", [[h], *choices]),
    ]
    assert scaling.model.describe()["constraints"][0]["arguments"] == [[-1, -1], [Var(0), h], 0]
