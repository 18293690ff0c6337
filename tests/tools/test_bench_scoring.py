"""The Challenge's scoring rule, from solver output to points."""

import pytest

from fzn_solver.tools.bench.answers import read_answer
from fzn_solver.tools.bench.bounds import Bounds
from fzn_solver.tools.bench.scoring import Result, apply_check, judge

PROOF = "==========\n"
UNSAT = "=====UNSATISFIABLE=====\n"


def found(*objectives):
    return "".join(f"x = 1;\n_objective = {value};\n----------\n" for value in objectives)


def result(output, seconds=1.0, method="minimize", solver="s"):
    answer = read_answer(f'%%%mzn-stat: method="{method}"\n{output}')
    answer.seconds = seconds
    return Result("set", "instance", solver, 10.0, answer)


@pytest.mark.parametrize(
    ("method", "first", "second", "points"),
    [
        ("minimize", (found(5) + PROOF, 1), (found(9, 5) + PROOF, 3), [0.75, 0.25]),
        ("minimize", (found(5) + PROOF, 9), (found(5), 1), [1, 0]),
        ("minimize", (found(5), 10), (found(6), 10), [1, 0]),
        ("maximize", (found(5), 10), (found(6), 10), [0, 1]),
        ("minimize", (found(5), 10.1), (found(5), 10.9), [0.5, 0.5]),
        ("minimize", (found(5), 10), ("=====UNKNOWN=====", 1), [1, 0]),
        ("minimize", (found(6) + "x = 2;\n_objective = 1;", 10), (found(5), 10), [0, 1]),
        ("minimize", ("", 10), ("=====ERROR=====", 1), [0, 0]),
        ("satisfy", (UNSAT, 4), (UNSAT, 1), [0.2, 0.8]),
        ("satisfy", ("x = 1;\n----------", 1), ("x = 2;\n----------\n" + PROOF, 4), [0.8, 0.2]),
    ],
)
def test_points(method, first, second, points):
    results = [result(*first, method), result(*second, method)]
    judge(results, Bounds())
    assert [each.points for each in results] == points
    assert not any(each.wrong or each.doubt for each in results)


def test_an_unchecked_contradiction_flags_both_sides():
    results = [result(found(6) + PROOF, solver="a"), result(found(5), solver="b")]
    judge(results, Bounds())
    assert [each.remark for each in results] == [
        "contradiction: claims that 6 is optimal, but b found 5",
        "contradiction: a claims that 6 is optimal",
    ]


@pytest.mark.parametrize(
    ("output", "wrong", "gap"),
    [
        (found(8), "", 20),
        (found(11), "", -10),
        (found(13), "13 is beyond the known bound 12", None),
        (found(9) + PROOF, "claims that 9 is optimal, but 10 is known", None),
        (found(8) + "%%%mzn-stat: objectiveBound=9", "claims the bound 9, but 10 is known", None),
        (UNSAT, "claims that there is no solution, but 10 is known", None),
    ],
)
def test_known_bounds_when_maximising(output, wrong, gap):
    own = result(output, method="maximize")
    judge([own], Bounds(10, 12))
    assert (own.wrong, own.gap) == (wrong, gap)


@pytest.mark.parametrize(
    ("claimed", "checked", "verdict"),
    [
        (found(5), found(5), "passed"),
        (found(5), found(4) + PROOF, "passed"),
        (found(5) + PROOF, found(4), "failed"),
        (found(5), found(6) + PROOF, "failed"),
        (found(5), found(6), "undecided"),
        (found(5), "=====ERROR=====", "undecided"),
    ],
)
def test_checks(claimed, checked, verdict):
    own = result(claimed)
    apply_check(own, result(checked).answer)
    assert own.check == verdict
