"""`--relGap` and `--absGap`. The pigeons' optimum is too hard to prove, so only a gap stops."""

import itertools
import re
import subprocess

import minizinc as minizinc_package
import pytest

import fzn_solver
from tests.command.test_command import COMMAND, COMPLETE, run, statistics

SEARCHES = pytest.mark.parametrize("search", [[], ["-f"], ["-p", "2"], ["--no-learning"]], ids=str)


def pigeons(goal, weight, offset, choice="indomain_max", count=40):
    """The objective is weight·x + offset, where x in 1..count + 5 is the last hole used."""
    kind = "float" if isinstance(weight, float) else "int"
    text = f"var 1..{count + 5}: x; var {kind}: cost :: output_var; var {kind}: same;"
    text += "constraint int2float(x, same);" if kind == "float" else "constraint int_eq(x, same);"
    text += f"constraint {kind}_lin_eq([1, {-weight}], [cost, same], {offset});"
    text += "".join(f"var 1..{count + 5}: p{i}; constraint int_le(p{i}, x);" for i in range(count))
    for i, j in itertools.combinations(range(count), 2):
        text += f"constraint int_ne(p{i}, p{j});"
    order = ", ".join(f"p{i}" for i in range(count))
    searches = f"int_search([x], input_order, {choice}, complete)"
    searches += f", int_search([{order}], input_order, indomain_min, complete)"
    return text + f"solve :: seq_search([{searches}]) {goal} cost;"


def stopped(text, *flags):
    """The objective and the bound of a run that claims no proof."""
    process = run(text, "-s", *flags)
    assert (process.returncode, process.stderr) == (0, "")
    assert process.stdout.count("----------") == 1
    assert "=====" not in process.stdout
    figures = statistics(process.stdout)
    assert f"cost = {figures['objective']};" in process.stdout
    return float(figures["objective"]), float(figures["objectiveBound"])


@pytest.mark.parametrize(
    ("goal", "weight", "offset", "flags", "objective"),
    [
        ("minimize", 1, 0, ["--absGap", "41"], 42),
        ("minimize", 1, -100, ["--relGap", "0.71"], -58),
        ("maximize", -1, 141, ["--relGap=0.4"], 100),
        ("maximize", -2, 0, ["--absGap", "83.5"], -84),
        ("minimize", 1, -42, ["--relGap", "1e9", "--absGap", "0"], 3),
        ("minimize", 1, -45, ["--relGap", "1e9"], -1),  # no relative gap holds at zero
        ("minimize", 1, -42, ["--absGap", "41", "--relGap", "0.5"], 0),
        ("minimize", 0.1, 0.25, ["--absGap", "4.1"], 4.45),
        ("maximize", -0.01, 0.0, ["--relGap", "0.9762"], -0.42),
    ],
)
def test_the_first_solution_within_the_gap_is_the_last(goal, weight, offset, flags, objective):
    assert stopped(pigeons(goal, weight, offset), *flags)[0] == objective


@SEARCHES
@pytest.mark.parametrize(("goal", "weight"), [("minimize", 0.5), ("maximize", -1)])
def test_each_search_stops(search, goal, weight):
    gap = 40 * abs(weight)
    objective, bound = stopped(pigeons(goal, weight, 0), "--absGap", str(gap), *search)
    assert 0 < abs(objective - bound) <= gap


@SEARCHES
def test_a_rising_bound_stops_the_search(search):
    """The first solution is the best, 40. Small values of x are soon refuted."""
    text = pigeons("minimize", 1, 0, "indomain_min").replace(
        "solve :: seq_search([",
        "var bool: easy; constraint int_le_reif(40, x, easy);"
        "solve :: seq_search([bool_search([easy], input_order, indomain_max, complete), ",
    )
    objective, bound = stopped(text, "--absGap", "36", *search)
    assert 0 < objective - bound <= 36


@SEARCHES
def test_a_closed_gap_is_a_proof(search):
    text = (
        "var 1..9: x :: output_var; solve :: int_search([x], input_order, indomain_min) minimize x;"
    )
    assert run(text, "--relGap", "0.1", *search).stdout == "x = 1;\n----------\n" + COMPLETE


def test_a_gap_means_nothing_without_an_objective():
    process = run("var 1..3: x :: output_var; solve satisfy;", "-a", "--absGap", "5")
    assert process.stdout.count("----------") == 3


@pytest.mark.parametrize("value", ["5%", "-1", "nan", "inf", ""])
def test_bad_gaps(value):
    command = [COMMAND, "--relGap", value, "-"]
    process = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert process.returncode == 2
    assert re.fullmatch("fzn-pycumul: --relGap (needs|must) .*\n", process.stderr)


@pytest.mark.parametrize("gap", [{"--relGap": 0.5}, {"--absGap": 2.5}], ids=str)
def test_through_the_minizinc_package(gap):
    instance = minizinc_package.Instance(fzn_solver.solver())
    instance.add_string(
        "var 5..20: x; solve :: int_search([x], input_order, indomain_max) minimize 0.5 * x;"
    )
    result = instance.solve(**gap)
    assert (result.status, result.objective) == (minizinc_package.Status.SATISFIED, 5.0)
    assert result.statistics["objectiveBound"] == 2.5
