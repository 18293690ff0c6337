import itertools

import pytest

from fzn_solver.globals.all_different import bounds, constraint, taken, values
from fzn_solver.globals.all_different.bounds import HallIntervals
from tests.harness import Draw, check_constraint, random_search, solve, written

NAME = "fzn_all_different_int"


def different(xs):
    return len(set(xs)) == len(xs)


def any_variables(d):
    return [d.ints(d.number(0, 5), -2, d.number(0, 4))]


def intervals(d):
    lows = d.numbers(d.number(4, 6), -3, 1)
    return [[d.fresh(list(range(low, low + d.number(2, 4)))) for low in lows]]


def scattered(d):
    n = d.number(4, 6)
    return [[d.fresh(sorted(d.random.sample(range(n + 1), d.number(2, 4)))) for _ in range(n)]]


@pytest.mark.parametrize("annotation", ["", "::domain", "::bounds", "::value_propagation"])
def test_each_strength(annotation):
    check_constraint(NAME, any_variables, different, annotation=annotation, seeds=range(30))


def test_hall_intervals_add_to_the_values():
    runs = check_constraint(NAME, intervals, different, seeds=range(30))
    propagators = [p for run in runs for p in run.tree.engine.propagators]
    assert sum(p.backoff.hits for p in propagators if isinstance(p, HallIntervals)) > 10


@pytest.mark.parametrize("most_values", [0, 3])
@pytest.mark.parametrize("arguments", [intervals, any_variables])
def test_without_a_literal_for_each_value(monkeypatch, arguments, most_values):
    monkeypatch.setattr(constraint, "MOST_VALUES", most_values)
    check_constraint(NAME, arguments, different, seeds=range(30))


@pytest.mark.parametrize("annotation", ["", "::value_propagation"])
@pytest.mark.parametrize("arguments", [intervals, scattered, any_variables])
def test_the_form_for_thousands_of_variables(monkeypatch, arguments, annotation):
    monkeypatch.setattr(constraint, "MOST_LITERALS", 0)
    monkeypatch.setattr(constraint, "MOST_EVENTS", 0)
    check_constraint(NAME, arguments, different, annotation=annotation, seeds=range(30))


def test_that_form_once_it_tells_every_variable(monkeypatch):
    monkeypatch.setattr(constraint, "MOST_LITERALS", 0)
    monkeypatch.setattr(taken, "MOST_CLASHES", 0)
    check_constraint(NAME, intervals, different, annotation="::value_propagation", seeds=range(30))


def test_some_variables_keep_their_literals(monkeypatch):
    monkeypatch.setattr(constraint, "MOST_VALUES", 4)
    monkeypatch.setattr(constraint, "MOST_EVENTS", 0)
    check_constraint(NAME, intervals, different, seeds=range(30))


def test_hall_intervals_explained_on_demand(monkeypatch):
    monkeypatch.setattr(constraint, "MOST_VALUES", 0)
    monkeypatch.setattr(bounds, "MOST_NAMED", 0)
    check_constraint(NAME, intervals, different, seeds=range(40))


def test_many_takers_of_a_value(monkeypatch):
    monkeypatch.setattr(values, "MOST_PAIRED", 1)
    check_constraint(NAME, scattered, different, annotation="::value_propagation", seeds=range(30))


def test_hall_sets():
    check_constraint(NAME, scattered, different, annotation="::domain_propagation")


@pytest.mark.parametrize("annotation", ["::bounds", "::domain"])
def test_crossing_constraints(annotation):
    """Alone, a consistent propagator never fails. In a Latin square it does."""
    for seed in range(15):
        draw = Draw(seed)
        cells = [draw.fresh(sorted(draw.random.sample(range(7), 3))) for _ in range(36)]
        lines = [cells[6 * k : 6 * k + 6] for k in range(6)] + [cells[k::6] for k in range(6)]
        declarations = "".join(cell.declaration() for cell in cells)
        goal = f"solve {random_search(draw)} satisfy;"
        found = []
        for strength in ("::value_propagation", annotation):
            calls = "".join(f"constraint {NAME}({written(line)}){strength};" for line in lines)
            run = solve(declarations + calls + goal, "-a", audited=True)
            run.tree.audit.verify(run.incumbent.engine_found)
            found.append(sorted(run.incumbent.found))
        assert found[0] == found[1], seed


def first_solution(domains, annotation, choice):
    text = "".join(f"var {domain}: x{k};" for k, domain in enumerate(domains))
    xs = ",".join(f"x{k}" for k in range(len(domains)))
    text += f"constraint {NAME}([{xs}]){annotation};"
    return solve(text + f"solve :: int_search([{xs}],input_order,{choice},complete) satisfy;")


@pytest.mark.parametrize(
    ("choice", "widest"), [("indomain_min", "0..4"), ("indomain_max", "-1..3")]
)
def test_bounds_consistency_never_fails_on_intervals(choice, widest):
    spans = [f"{low}..{high}" for low, high in itertools.combinations(range(4), 2)]
    for domains in itertools.product(spans, repeat=3):
        run = first_solution([widest, *domains], "::bounds", choice)
        assert run.tree.analysis.conflicts == 0, domains


def test_domain_consistency_never_fails():
    domains = ["1..7", "{1,3,5}", "{1,3,5}", "{1,3,5}"]
    assert first_solution(domains, "::bounds", "indomain_min").tree.analysis.conflicts > 0
    assert first_solution(domains, "::domain", "indomain_min").tree.analysis.conflicts == 0


def test_wide_domains_get_no_literals():
    run = first_solution(["0..4000000000000"] * 50, "", "indomain_min")
    assert run.incumbent.found == [tuple(range(50))]
    assert run.tree.engine.variable_count() < 200


def test_pigeons_need_no_search():
    run = first_solution(["1..40"] * 41 + ["1..99"], "", "indomain_min")
    assert run.proved() and not run.incumbent.found
    assert run.tree.analysis.conflicts == 0
