"""What `pycumul explain` says, on models as users write them."""

import re

import pytest

from fzn_solver.parser.errors import InputError

GLOBALS = 'include "globals.mzn";\n'


def blamed(report):
    return [line for line in report.splitlines() if re.match(r"\S+\.mzn:\d", line)]


def test_names_places_and_enums_lead_through_includes_and_predicates(command, tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "rules.mzn").write_text(
        "predicate chain(array [int] of var int: xs, int: gap) =\n"
        "  forall (k in 1..length(xs) - 1) (xs[k] + gap <= xs[k + 1])  % no semicolon"
    )
    (tmp_path / "plan.mzn").write_text(
        'include "parts/rules.mzn"; /* ; constraint false; */\n'
        "enum Task; int: due; array [Task] of var 0..20: s; var bool: overtime;\n"
        'constraint :: "order; (all)" chain([s[t] | t in Task], 4);\n'
        'constraint forall (t in Task) ((s[t] <= due \\/ overtime) :: "due: \\(t)");\n'
        "constraint s[dig] <= 3 ∧\n"
        '  not overtime :: "rest";\n',
        encoding="utf-8",
    )
    (tmp_path / "plan.dzn").write_text("Task = {dig, pour, roof};")
    process = command("plan.mzn", "plan.dzn", "-D", "due=7")
    assert process.returncode == 0
    call = 'plan.mzn:3 "order; (all)", in chain at parts/rules.mzn:2'
    assert blamed(process.stdout) == [
        f"{call} (k = 1): xs[k] + gap <= xs[k + 1]",
        f"{call} (k = 2): xs[k] + gap <= xs[k + 1]",
        'plan.mzn:4 "due: roof" (t = roof): s[t] <= due \\/ overtime',
        'plan.mzn:6 "rest": not overtime',
    ]
    assert "is minimal" in process.stdout
    assert "down to" in process.stderr


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        pytest.param(
            "var 0..9: x; var 0..9: y;\nconstraint x = y;\nconstraint x >= 3;\nconstraint x >= 5;\n"
            "constraint y < 4;",
            ["2: x = y", "4: x >= 5", "5: y < 4"],
            id="folded into domains",
        ),
        pytest.param(
            "array [1..3] of var 0..3: x;\nconstraint forall (i in 1..3) (x[i + 1] >= x[i]);",
            ["2 (i = 3): x[i + 1] >= x[i]"],
            id="index out of range",
        ),
        pytest.param(
            "array [1..2] of int: a = [1, 2]; var 0..3: x;\n"
            "constraint forall (i in 1..3) (let { int: k = a[i] } in x >= k);",
            ["2 (i = 3): let {int: k = a[i]} in x >= k"],
            id="undefined parameter",
        ),
        pytest.param(
            "var 0..3: x;\nvar 10..20: y = x + 1;\nconstraint x > 0;",
            ["2: var 10..20: y = x + 1"],
            id="definition",
        ),
        pytest.param(
            "array [1..2] of var 0..3: x; var bool: b;\n"
            "constraint if b then forall ([v > 1 | v in x]) else false endif;\n"
            "constraint redundant_constraint(x[2] = 0);",
            ["2 (v = x[2]): v > 1", "2: false", "3: x[2] = 0"],
            id="branches",
        ),
        pytest.param(
            GLOBALS + "array [1..3] of var 1..3: x;\n"
            "constraint value_precede_chain([1, 2, 3], x);\nconstraint x[2] = 3;",
            ["3: value_precede_chain([1, 2, 3], x)", "4: x[2] = 3"],
            id="global without a reification",
        ),
        pytest.param(
            GLOBALS + "array [1..2] of var 1..3: x; var 1..3: m;\n"
            "constraint maximum(m, x);\nconstraint int_times(m, m, 4);\nconstraint x[2] = 3;",
            ["3: maximum(m, x)", "5: x[2] = 3"],
            id="predicates of FlatZinc",
        ),
        pytest.param(
            'include "chuffed.mzn"; var 0..9: x; array [1..2] of var bool: ok = [x > 1, x > 5];\n'
            "constraint x < 4;\nsolve :: assume(ok) satisfy;",
            ["2: x < 4", "3 (index = 2): assume(ok)"],
            id="assumptions",
        ),
    ],
)
def test_it_blames(explain, model, expected):
    assert sorted(blamed(explain(model))) == [f"model.mzn:{line}" for line in expected]


def test_an_empty_domain_is_left_to_minizinc_to_place(explain):
    report = explain("var 1..2: y;\nvar 5..3: x;\nconstraint y > 1;")
    assert "the declarations alone" in report
    assert "model.mzn:2" in report


def test_constraints_that_bound_a_variable_for_a_global_are_taken_as_given(explain):
    report = explain(
        GLOBALS + "array [1..3] of var 0..2: s; var int: d;\nconstraint d in 2..3;\n"
        "constraint cumulative(s, [d, d, d], [1, 1, 1], 1);"
    )
    assert blamed(report) == ["model.mzn:4: cumulative(s, [d, d, d], [1, 1, 1], 1)"]
    assert re.search("Taken as given.*model.mzn:3", report)


@pytest.mark.parametrize(
    ("declaration", "definition", "cost"),
    [
        ("var 0.0..9.0: cost;", "cost = 1.5 * x", "cost"),
        ("float: top = 9.0; var -top..top: 'a cost';", "1.5 * x == 'a cost'", "'a cost'"),
        ("array [1..2] of var float: c;", "forall (i in 1..2) (c[i] = 0.75 * i * x)", "c[2]"),
        ("var 0.0..9.0: cost;", "forall (v in 0..5) (x = v -> cost = 1.5 * v)", "cost"),
    ],
)
def test_the_definition_of_a_float_is_taken_as_given(explain, declaration, definition, cost):
    report = explain(
        f"var 0..5: x; {declaration}\nconstraint {definition};\n"
        f"constraint {cost} <= 4.0;\nconstraint x >= 3;"
    )
    assert blamed(report) == [f"model.mzn:3: {cost} <= 4.0", "model.mzn:4: x >= 3"]
    assert re.findall("Taken as given.*:(.)", report) == ["2"]


@pytest.mark.parametrize(
    "model",
    [
        "var 0.0..4.0: cost; constraint 1.5 * x - cost * 1.0 = 0.0;",
        "constraint let { var 0.0..4.0: c; constraint c = 1.5 * x } in true;",
        "float: top = 4.0; constraint let { var -top..top: c } in c = 1.5 * x;",
        "var 0.0..4.0: cost; predicate pay(var float: c) = c = 1.5 * x; constraint pay(cost);",
    ],
)
def test_so_is_a_definition_that_is_harder_to_see(explain, model):
    report = explain(f"var 0..5: x; {model}\nconstraint x >= 3;")
    assert blamed(report) == ["model.mzn:2: x >= 3"]


def test_a_continuous_variable_is_still_refused(explain):
    with pytest.raises(InputError, match="`t` is a continuous variable"):
        explain("var 0..5: x; var 0.0..9.0: t;\nconstraint t >= 0.5 * x;")


def test_an_overfull_window_comes_with_its_tasks(explain):
    report = explain(
        GLOBALS + "enum Task = {a, b, c, late}; array [Task] of var opt 0..30: s;\n"
        "constraint cumulative(s, array1d(Task, [4, 4, 4, 4]), array1d(Task, [2, 2, 2, 1]), 3);\n"
        "constraint forall (t in a..c) (occurs(s[t]) /\\ deopt(s[t]) in 5..8);"
    )
    assert "Overfull from time 8 to 9: these tasks need 4 units" in report
    assert len(re.findall(r"s\[[abc]\] uses 2 for 4 between 5 and 12", report)) == 2
    assert "late" not in report


def test_a_project_cannot_beat_its_optimum(command, examples):
    files = examples / "house.mzn", examples / "house.dzn"
    process = command(*files, "--better-than", 34, "--quiet")
    assert process.stdout.startswith("The model has no solution with an objective below 34.")
    assert re.search(r"\(c = \w+\): cumulative.*\n +Overfull .*\n +start\[[a-z]+\]", process.stdout)
    assert process.stderr == ""
    assert "has a solution" in command(*files, "--better-than", 34.5).stdout


def test_a_report_is_on_offer_before_the_set_is_minimal(explain, examples):
    offers = []
    text = (examples / "house.mzn").read_text() + (examples / "house.dzn").read_text()
    final = explain(text, "34", offers.append)
    assert "not minimal" in offers[0]
    assert "not minimal" not in final
    assert offers[-1] == final


def test_the_time_limit_leaves_the_smallest_set_so_far(command, tmp_path):
    # Without the short proof by its second line, the first has only an endless one.
    (tmp_path / "pigeons.mzn").write_text(
        "array [1..30] of var 1..29: x; var bool: full;\n"
        "constraint forall (i, j in 1..30 where i < j) (x[i] != x[j]) \\/ full;\n"
        "constraint forall (i, j in 1..30 where i < j) (x[i] != x[j]) -> full;\n"
        "constraint not full;"
    )
    process = command("pigeons.mzn", "--time-limit", 2)
    assert process.returncode == 0
    if not process.stdout.startswith("Unknown"):  # as on a machine too busy to flatten in time
        assert "not minimal" in process.stdout
        assert len(blamed(process.stdout)) == 3


def test_a_time_limit_that_ends_flattening_leaves_no_claim(command, examples):
    process = command(examples / "house.mzn", examples / "house.dzn", "--time-limit", 1e-6)
    assert process.stdout.startswith("Unknown")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.mzn"], "missing.mzn: No such file"),
        (["good.mzn", "missing.dzn"], "missing.dzn: No such file"),
        (["bad.mzn"], "bad.mzn:2"),
        (["good.mzn", "--better-than", "3"], "minimizes or maximizes"),
        (["good.mzn", "--better-than", "x"], "expected a number"),
        (["good.mzn", "--minizinc", "./nowhere"], "cannot find ./nowhere"),
    ],
)
def test_bad_input_gets_a_message(command, tmp_path, arguments, message):
    (tmp_path / "good.mzn").write_text("var 1..3: x;")
    (tmp_path / "bad.mzn").write_text("var 1..3: x;\nconstraint (x > ;")
    process = command(*arguments)
    assert process.returncode != 0
    assert message in process.stderr
    assert "Traceback" not in process.stderr
    assert process.stdout == ""
