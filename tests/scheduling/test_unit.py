"""A common time unit and a pinned first start make models easier, and keep their optimum."""

import os
import re

import pytest

from fzn_solver.loading.loader import load
from fzn_solver.options import parse_options
from fzn_solver.parser.reading import parse_model, read_model
from fzn_solver.parser.values import Var
from fzn_solver.scheduling.dominance.rewriting import goes_unseen, rewrite
from fzn_solver.scheduling.dominance.screening import may_have_unit
from fzn_solver.search.annotated import follow
from fzn_solver.solving import Run
from tests.harness import Collector
from tests.scheduling.scaled_projects import Project

PROJECTS = int(os.environ.get("SCALED_PROJECTS", "400"))


def optimum(model, dominance):
    """The proved result, in the user's units, and the terms that it was found with."""
    options = parse_options(["-f", "-"])
    terms = load(model, options.settings(), dominance)
    run = Run(Collector(terms, options.wanted(model.goal != 0)), options)
    run.solve()
    found = run.incumbent.found
    assert run.proved() or (found and not model.goal)
    if not (found and model.goal):
        return bool(found), terms
    return f"optimum {found[-1][model.describe()['objective'].index]}", terms


def test_random_projects_keep_their_optimum():
    rescaled = pinned = 0
    for seed in range(PROJECTS):
        text = Project(seed).text().encode()
        expected, _ = optimum(parse_model(text, "test.fzn"), False)
        model = parse_model(text, "test.fzn")
        result, terms = optimum(model, True)
        assert result == expected, seed
        if terms.model is not model:
            rescaled += bool(rewrite(model)[1])
            pinned += not rewrite(model)[1]
    assert rescaled > PROJECTS / 5 and pinned > PROJECTS / 200, (rescaled, pinned)


HEAD = """include "globals.mzn";
int: u = 60; int: t0 = {origin}; set of int: T = 1..4; set of int: TIME = t0..t0 + 20 * u;
array [T] of int: d = [2 * u, 3 * u, u, 4 * u];
array [T] of var TIME: s;
"""
CUMULATIVE = "constraint cumulative(s, d, [2, 1, 2, 2], 3);"
LAST = "max (i in T) (s[i] + d[i])"
FORMS = {
    "hours shown": f"""{CUMULATIVE} var int: f = {LAST};
        var int: h :: add_to_output = (f - t0 + u - 1) div u; solve minimize f;""",
    "hours minimised": f"{CUMULATIVE} solve minimize ({LAST} - t0 + u - 1) div u;",
    "cost": f"{CUMULATIVE} solve minimize 1000 + 7 * ({LAST} - t0);",
    "slack": f"{CUMULATIVE} solve maximize t0 + 1001 - {LAST};",
    "unbounded end": f"""{CUMULATIVE} var int: f; constraint forall (i in T) (s[i] + d[i] <= f);
        solve minimize f;""",
    "ends and windows": f"""{CUMULATIVE} array [T] of var TIME: e;
        constraint forall (i in T) (e[i] = s[i] + d[i]) /\\ s[2] >= t0 + u /\\ e[3] < t0 + 500;
        solve minimize max(e);""",
    "setups": f"""constraint forall (i, j in T where i < j) (
        s[i] + d[i] + u <= s[j] \\/ s[j] + d[j] + 2 * u <= s[i]); solve minimize {LAST};""",
    "break": f"constraint disjunctive(s ++ [t0 + 2 * u], d ++ [u]); solve minimize {LAST};",
    "modes": """array [T] of var 1..2: m; array [T] of var int: p = [[d[i], u][m[i]] | i in T];
        constraint cumulative(s, p, m, 2) /\\ sum(m) <= 6;
        solve minimize max (i in T) (s[i] + p[i]);""",
    "alternative": """array [T, 1..2] of var opt TIME: o; array [T] of var 0..9 * u: p;
        constraint forall (i in T) (alternative(s[i], p[i], o[i, ..], [d[i], d[5 - i]]));
        constraint forall (m in 1..2) (disjunctive(o[.., m], [[d[i], d[5 - i]][m] | i in T]));
        solve minimize max (i in T) (s[i] + p[i]);""",
    "tardiness": f"""{CUMULATIVE}
        solve minimize sum (i in T) (i * max(0, s[i] + d[i] - t0 - i * u));""",
    "earliness": f"""{CUMULATIVE} solve minimize sum (i in T) (
        i * max(0, s[i] - t0 - 5 * u) + 2 * max(0, t0 + 5 * u - s[i]));""",
    "span": f"{CUMULATIVE} solve minimize {LAST} - min(s);",
    "satisfaction": f"{CUMULATIVE} solve satisfy;",
}


def flattened(minizinc, tmp_path, text):
    minizinc("-c", model=text)
    return read_model(str(tmp_path / "model.fzn"))


@pytest.mark.parametrize("form", FORMS)
def test_forms_are_counted_in_minutes(minizinc, tmp_path, form):
    # An absent start is 0, which must be on the grid too.
    origin = 1_767_225_600 if form == "alternative" else 1_700_000_001
    model = flattened(minizinc, tmp_path, HEAD.format(origin=origin) + FORMS[form])
    result, terms = optimum(model, True)
    assert {terms.grid(Var(start)) for start in range(4)} == {(60, origin % 60)}
    assert load(model, {}, True).shown_views() == terms.shown_views()
    assert result == optimum(model, False)[0]


@pytest.mark.parametrize(
    "ending",
    [
        f"solve minimize {LAST} - min(s);",
        f"var TIME: a; constraint forall (i in T) (a <= s[i]); solve minimize {LAST} - a;",
    ],
)
def test_a_sliding_schedule_is_pinned(minizinc, tmp_path, ending):
    text = HEAD.format(origin=5).replace("u = 60", "u = 1") + CUMULATIVE + ending
    rewritten, _ = rewrite(flattened(minizinc, tmp_path, text))
    assert [(5, 5)] in [v["domain"].ranges for v in rewritten.describe()["variables"]]


@pytest.mark.parametrize(("value", "expected"), [(11, True), (12, False)])
def test_a_time_that_is_tested_off_the_grid_spares_the_analysis(value, expected):
    text = f"""var 1..21: x; var 1..21: y; var bool: a; var bool: b;
        constraint int_lin_le_imp([1, -1], [x, y], -5, a);
        constraint int_eq_imp(x, {value}, b);
        constraint bool_clause([a, b], []); solve minimize y;"""
    model = parse_model(text.encode(), "test.fzn")
    assert may_have_unit(model) == bool(rewrite(model)[1]) == expected


@pytest.mark.parametrize(
    ("solve", "flags", "expected"),
    [
        ("satisfy", [], True),
        ("satisfy", ["-a", "-f"], False),
        ("satisfy", ["-n", "2"], False),
        ("minimize x", ["-a"], True),
        ("minimize x", ["--no-learning"], False),
        (":: int_search([x], input_order, indomain_max) minimize x", [], False),
        (":: int_search([x], input_order, indomain_max) minimize x", ["-f"], True),
        (":: int_search([x], input_order, indomain_max) minimize x", ["-p", "2"], True),
    ],
)
def test_only_when_the_user_cannot_tell(solve, flags, expected):
    model = parse_model(f"var 1..3: x; solve {solve};".encode(), "test.fzn")
    assert goes_unseen(model, parse_options([*flags, "-"])) == expected


@pytest.mark.parametrize("flags", [["-f"], ["-p", "2"]])
def test_reports_are_in_the_users_units(minizinc, flags):
    text = HEAD.format(origin=1001) + f"{CUMULATIVE} solve minimize {LAST};"
    process = minizinc(*flags, "-s", "--verbose-solving", model=text)
    assert "objective=1421\n" in process.stdout and "objectiveBound=1421\n" in process.stdout
    assert re.search(r"objective +1421 +bound +1421", process.stderr + process.stdout)


def test_a_warm_start_is_in_the_users_units(minizinc, tmp_path):
    hint = [1601, 1001, 1901, 1241]
    text = HEAD.format(origin=1001) + f"{CUMULATIVE} solve :: warm_start(s, {hint}) satisfy;"
    terms = load(flattened(minizinc, tmp_path, text), {}, True)
    run = Run(Collector(terms, 1), parse_options(["-"]))
    follow(run.tree, run.plan)
    assert terms.grid(Var(0)) == (60, 41) and run.incumbent.found == [tuple(hint)]
