import itertools

import pytest

from fzn_solver.globals.cumulative import constraint as cumulative
from fzn_solver.globals.disjunctive import constraint
from fzn_solver.globals.disjunctive.unary import Unary
from fzn_solver.parser.errors import InputError
from tests.harness import check_constraint, solve


def disjunctive(present, starts, durations, strict):
    tasks = [(s, p) for on, s, p in zip(present, starts, durations, strict=True) if on]
    return all(p >= 0 for p in durations) and all(
        s + p <= t or t + q <= s or (not strict and p * q == 0)
        for (s, p), (t, q) in itertools.combinations(tasks, 2)
    )


def mixed_tasks(d):
    n = d.number(0, 4)
    present = [d.bool() if d.number(0, 2) == 0 else True for _ in range(n)]
    durations = d.ints(n, -1 if d.number(0, 9) == 0 else 0, 3, fixed=0.7)
    return [present, d.ints(n, -2, 4), durations, d.number(0, 1) == 1]


def crowded_tasks(d):
    """Windows around a nearly gapless schedule, so that sets of tasks matter."""
    present, starts, durations = [], [], []
    time = d.number(-9, 0)
    for _ in range(d.number(4, 5)):
        p = d.number(1, 3)
        starts.append(d.fresh(list(range(time - d.number(0, 4), time + d.number(1, 4)))))
        present.append(d.fresh([0, 1], boolean=True) if d.number(0, 7) == 0 else True)
        durations.append(d.fresh([p - 1, p]) if d.number(0, 7) == 0 else p)
        time += p - d.number(0, 3) // 3
    return [present, starts, durations, d.number(0, 1) == 1]


@pytest.fixture(params=["ordering literals", "timetable"])
def either_form(request, monkeypatch):
    if request.param == "timetable":
        monkeypatch.setattr(constraint, "MOST_ORDERED_TASKS", 0)


def test_optional_and_empty_tasks(either_form):
    check_constraint("pycumul_disjunctive", mixed_tasks, disjunctive, seeds=range(100))


def test_every_rule_is_sound(either_form):
    runs = check_constraint("pycumul_disjunctive", crowded_tasks, disjunctive, seeds=range(60))
    unaries = [p for run in runs for p in run.tree.engine.propagators if isinstance(p, Unary)]
    for rule in ("precedences", "edges", "ends"):
        assert sum(getattr(unary, rule).hits for unary in unaries) >= 3, rule


def test_redundant_rules_on_a_cumulative(monkeypatch):
    post_cumulative = cumulative.cumulative_opt

    def post_both(builder, *arguments):
        post_cumulative(builder, *arguments)
        if builder.resources:
            constraint.post_unary(builder, builder.resources[-1])

    def arguments(d):
        present, starts, durations, _ = crowded_tasks(d)
        return [present, starts, durations, d.numbers(len(starts), 3, 5), 5]

    monkeypatch.setattr(cumulative, "cumulative_opt", post_both)
    runs = check_constraint(
        "pycumul_cumulative_opt",
        arguments,
        lambda present, starts, durations, *_: disjunctive(present, starts, durations, False),
        seeds=range(15),
    )
    unaries = [p for run in runs for p in run.tree.engine.propagators if isinstance(p, Unary)]
    assert any(unary.precedences.hits for unary in unaries)


def machine(tasks, goal, present=None):
    """FlatZinc for tasks given as (est, lct, p)."""
    text = "var bool: on;\n"
    text += "".join(f"var {a}..{b - p}: s{i};\n" for i, (a, b, p) in enumerate(tasks))
    present = present or ",".join(["true"] * len(tasks))
    starts = ",".join(f"s{i}" for i in range(len(tasks)))
    durations = [p for _, _, p in tasks]
    text += f"constraint pycumul_disjunctive([{present}],[{starts}],{durations},false);\n"
    return text + f"solve {goal};\n"


def test_an_overload_needs_no_search():
    run = solve(machine([(0, 59, 3)] * 20, "satisfy"))
    assert run.proved() and not run.incumbent.found
    assert run.tree.engine.backtracks == 0


@pytest.mark.parametrize(
    ("tasks", "start"),
    [
        ([(14, 35, 5), (0, 25, 11), (1, 27, 10)], 21),  # detectable precedences
        ([(4, 30, 4), (5, 13, 3), (5, 13, 3)], 11),  # edge-finding
        ([(3, 23, 2), (0, 25, 10), (2, 25, 11)], 10),  # not-first
    ],
)
def test_textbook_deductions_need_no_failure(tasks, start):
    search = ":: int_search([s0],input_order,indomain_min,complete) satisfy"
    run = solve(machine(tasks, search))
    assert run.incumbent.found[0][1] == start
    assert run.tree.analysis.conflicts == 0


def test_a_task_that_would_overload_is_absent():
    search = ":: bool_search([on],input_order,indomain_max,complete) satisfy"
    run = solve(machine([(0, 14, 3)] * 5, search, "on,true,true,true,true"))
    assert run.incumbent.found[0][0] == 0
    assert run.tree.analysis.conflicts == 0


def test_constraints_share_their_ordering_literals():
    def variables(copies):
        text = "var 0..9: x; var 0..9: y;"
        text += "constraint pycumul_disjunctive([true,true],[x,y],[2,3],true);"
        text += "constraint pycumul_disjunctive([true,true],[y,x],[3,2],true);" * copies
        return solve(text + "solve satisfy;").tree.engine.variable_count()

    assert variables(0) == variables(3)


def test_unbounded_starts():
    run = solve(
        """var int: x; var int: y; var int: z; var 2..3: p;
        constraint int_le(0,x); constraint int_le(0,y); constraint int_le(y,z);
        constraint int_le(x,z);
        constraint pycumul_disjunctive([true,true,true],[x,y,z],[p,4000000000000,1],true);
        solve minimize z;"""
    )
    assert run.incumbent.best == 4_000_000_000_002
    assert run.proved()


def test_arrays_must_agree():
    with pytest.raises(InputError, match="differ in length"):
        solve("constraint pycumul_disjunctive([true],[1,2],[1,1],true); solve satisfy;")
