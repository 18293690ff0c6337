"""Each search annotation is followed to the letter, as the order of solutions shows."""

import pytest

from fzn_solver.search.labelling import VALUE_CHOICES, VARIABLE_CHOICES
from tests.harness import solve


def model(domains, annotation, constraints=(), goal="satisfy"):
    lines = [f"var {domain}: {name} :: output_var;" for name, domain in domains.items()]
    lines += [f"constraint {constraint};" for constraint in constraints]
    return "\n".join([*lines, f"solve :: {annotation} {goal};"])


def order_of_values(choice, *flags):
    text = model({"x": "{1,2,3,7,8,20}"}, f"int_search([x], input_order, {choice}, complete)")
    return [x for (x,) in solve(text, "-a", *flags).incumbent.found]


ORDERS = {
    "indomain": [1, 2, 3, 7, 8, 20],
    "indomain_min": [1, 2, 3, 7, 8, 20],
    "indomain_max": [20, 8, 7, 3, 2, 1],
    "indomain_middle": [8, 7, 3, 2, 1, 20],
    "indomain_median": [3, 7, 2, 8, 1, 20],
    "indomain_split": [1, 2, 3, 7, 8, 20],
    "indomain_reverse_split": [20, 8, 7, 3, 2, 1],
    "indomain_interval": [1, 2, 3, 7, 8, 20],
    "outdomain_min": [20, 8, 7, 3, 2, 1],
    "outdomain_max": [1, 2, 3, 7, 8, 20],
    "outdomain_median": [20, 1, 8, 2, 7, 3],
}
RANDOM = ["indomain_random", "indomain_split_random", "outdomain_random"]


def test_every_choice_has_a_test():
    assert set(VALUE_CHOICES) <= {*ORDERS, *RANDOM}
    assert set(VARIABLE_CHOICES) <= {*FIRST_CHOSEN, "impact", "random_order"}


@pytest.mark.parametrize("choice", ORDERS)
def test_value_choice(choice):
    assert order_of_values(choice, "--no-learning") == ORDERS[choice]
    # With learning, a solution's clause takes the search back past the values that it excluded.
    known = 1 if choice == "outdomain_median" else None
    assert order_of_values(choice)[:known] == ORDERS[choice][:known]


@pytest.mark.parametrize("choice", RANDOM)
def test_random_values_follow_the_seed(choice):
    orders = [order_of_values(choice, "-r", str(seed)) for seed in range(80)]
    assert {order[0] for order in orders} == {1, 2, 3, 7, 8, 20}
    assert orders[7] == order_of_values(choice, "-r", "7")


@pytest.mark.parametrize(
    ("choice", "depth"),
    [("indomain_min", 1), ("indomain_split", 9), ("indomain_interval", 3), ("outdomain_max", 994)],
)
def test_depth_tells_ascending_choices_apart(choice, depth):
    annotation = f"int_search([x], input_order, {choice}, complete)"
    text = model({"x": str({1, 2, 3, 4, *range(10, 1001)})}, annotation)
    assert solve(text).tree.peak_depth == depth


DOMAINS = {
    "a": "10..14",
    "b": "{10,11,13}",
    "c": "10..19",
    "d": "{1,3,15,16}",
    "e": "{11,12,14,30}",
    "f": "10..15",
    "g": "{10,11,14}",
    "h": "{5,15,16,17}",
    "i": "4..7",
    "j": "20..23",
}
FIRST_CHOSEN = {
    "input_order": "a",
    "first_fail": "b",
    "anti_first_fail": "c",
    "smallest": "d",
    "largest": "e",
    "occurrence": "f",
    "most_constrained": "g",
    "max_regret": "h",
    "smallest_largest": "i",
    "largest_smallest": "j",
    "dom_w_deg": "f",
    "afc_size_max": "f",
    "afc_max": "f",
    "afc_min": "a",
    "afc_size_min": "c",
}


def first_chosen(choice, *flags):
    """Only one variable may be at its greatest value, so that is the one labelled first."""
    flags_ = {f"{name}_top": "bool" for name in DOMAINS}
    tops = {n: d.strip("}").replace("..", ",").split(",")[-1] for n, d in DOMAINS.items()}
    constraints = [f"int_le_reif({top}, {name}, {name}_top)" for name, top in tops.items()]
    constraints.append(f"bool_lin_le({[1] * len(DOMAINS)}, [{','.join(flags_)}], 1)")
    constraints += ["int_le(f, 99)"] * 9 + ["int_le(g, 99)"]
    annotation = f"int_search([{','.join(DOMAINS)}], {choice}, indomain_max, complete)"
    (solution,) = solve(model(DOMAINS | flags_, annotation, constraints), *flags).incumbent.found
    return list(DOMAINS)[solution[len(DOMAINS) :].index(1)]


@pytest.mark.parametrize("choice", FIRST_CHOSEN)
def test_variable_choice(choice):
    assert first_chosen(choice) == FIRST_CHOSEN[choice]


@pytest.mark.parametrize(
    ("annotation", "first"),
    [
        ("int_default_search(input_order, indomain_max) :: int_assign([y], indomain_min)", (3, 1)),
        ("int_assign([y], indomain_max)", (1, 3)),
    ],
)
def test_default_choices_come_after_all_searches(annotation, first):
    assert solve(model({"x": "1..3", "y": "1..3"}, annotation)).incumbent.found == [first]


def test_random_order_reaches_every_variable():
    assert {first_chosen("random_order", "-r", str(seed)) for seed in range(80)} == set(DOMAINS)


@pytest.mark.parametrize("choice", ["dom_w_deg", "impact"])
def test_adaptive_choices_move_to_where_the_failures_are(choice):
    idle, pigeons = [f"x{i}" for i in range(8)], ["p", "q", "r", "s"]
    domains = dict.fromkeys(idle, "1..2") | dict.fromkeys(pigeons, "1..3")
    constraints = [f"int_ne({p}, {q})" for p in pigeons for q in pigeons if p < q]
    constraints += [f"int_le({x}, 9)" for x in idle * 3]

    def nodes(select):
        search = f"int_search([{','.join(domains)}], {select}, indomain_min, complete)"
        return solve(model(domains, f"{search} :: restart_constant(1)", constraints)).tree.nodes

    assert nodes(choice) < nodes("input_order")


def test_sequence_and_booleans():
    annotation = """seq_search([
        bool_search([b, true], input_order, indomain_max, complete),
        int_search([], first_fail, indomain_min, complete),
        int_search([7, x], input_order, indomain_min, complete)])"""
    run = solve(model({"x": "1..2", "b": "bool"}, annotation), "-a")
    assert run.incumbent.found == [(1, 1), (2, 1), (1, 0), (2, 0)]


@pytest.mark.parametrize(
    ("select", "solution"), [("smallest", (3, 4, 1, 2)), ("largest", (1, 2, 3, 4))]
)
def test_priority_search_runs_the_chosen_part_to_its_end(select, solution):
    parts = [
        f"int_search([{pair}], input_order, indomain_min, complete)" for pair in ("a,b", "c,d")
    ]
    annotation = f"priority_search([9, 5], [{','.join(parts)}], {select}, complete)"
    different = [f"int_ne({p}, {q})" for p in "abcd" for q in "abcd" if p < q]
    run = solve(model(dict.fromkeys("abcd", "1..4"), annotation, different))
    assert run.incumbent.found == [solution]


def pigeons(annotation):
    names = "abcdefg"
    search = f"int_search([{','.join(names)}], input_order, indomain_min, complete)"
    different = [f"int_ne({p}, {q})" for p in names for q in names if p < q]
    return solve(model(dict.fromkeys(names, "1..6"), f"{search} :: {annotation}", different))


@pytest.mark.parametrize(
    ("annotation", "limits"),
    [
        ("restart_none", [10**9]),
        ("restart_constant(20)", [20] * 100),
        ("restart_linear(10)", range(10, 1000, 10)),
        ("restart_geometric(2.0, 10)", [10 * 2**k for k in range(20)]),
        ("restart_luby(20)", [20 * k for k in (1, 1, 2, 1, 1, 2, 4) * 2 + (8,)]),
    ],
)
def test_restarts(annotation, limits):
    run = pigeons(annotation)
    assert run.proved()
    limits, restarts = list(limits), run.tree.restarts
    assert run.tree.failures > 100
    # A dive ends at the first fixpoint after its limit, which may be a few failures later.
    assert sum(limits[:restarts]) <= run.tree.failures <= sum(limits[: restarts + 1]) + 4 * restarts


@pytest.mark.parametrize("flags", [[], ["-f"], ["--no-learning"]], ids=str)
@pytest.mark.parametrize(
    ("annotation", "first"),
    [
        ("warm_start([x, y], [4, 7])", (4, 7, 0)),
        ("warm_start([x, 3, y], [99, 1, 7])", (1, 7, 0)),
        ("warm_start([x, y], [5])", (5, 9, 0)),
        ("warm_start([x, y], [6, 2])", (1, 2, 0)),
        ("warm_start([], [])", (1, 9, 0)),
        ("warm_start_array([warm_start([b], [true]), warm_start([y], [3])])", (1, 3, 1)),
        ("seq_search([warm_start([y], [3]), warm_start([y], [5])])", (1, 3, 0)),
        ("relax_and_reconstruct([x, y], 50, [4, 2])", (4, 2, 0)),
    ],
)
def test_warm_start(annotation, first, flags):
    domains = {"x": "{1,2,3,4,5,8,9}", "y": "1..9", "b": "bool"}
    run = solve(model(domains, annotation, goal="maximize y"), *flags)
    assert run.incumbent.found[0] == first
    assert (run.incumbent.found[-1][1], run.proved()) == (9, True)


def test_relax_and_reconstruct_keeps_values():
    names = [f"x{i}" for i in range(30)]
    search = f"int_search([{','.join(names)}], random_order, indomain_random, complete)"

    def changed(annotation):
        domains = dict.fromkeys(names, "0..99") | {"cost": "0..9"}
        run = solve(model(domains, f"{search} :: {annotation}", goal="maximize x0"))
        assert run.proved()
        first, second = run.incumbent.found[:2]
        return sum(a != b for a, b in zip(first, second, strict=True))

    assert changed(f"relax_and_reconstruct([{','.join(names[1:])}], 90)") < 10
    assert changed("restart_none") > 20


@pytest.mark.parametrize(
    ("annotation", "name"),
    [
        ("seq_search([mystery(1), mystery(2)]) :: mystery", "mystery"),
        ("int_search([x], mystery, indomain_min, complete)", "mystery"),
        ("int_search([x], input_order, mystery, complete)", "mystery"),
        ("int_search([x], input_order, indomain_min, lds(3))", "lds"),
        ("int_search(x, input_order, indomain_min, complete)", "int_search"),
        ("int_search([x])", "int_search"),
        ("priority_search([x], [], smallest, complete)", "priority_search"),
        ("restart_luby([1])", "restart_luby"),
        ("restart_geometric(2)", "restart_geometric"),
        ("warm_start([x], [x])", "warm_start"),
        ("relax_and_reconstruct([x])", "relax_and_reconstruct"),
    ],
)
def test_one_warning_and_the_search_goes_on(annotation, name, capfd):
    run = solve(model({"x": "1..3"}, annotation), "-a")
    assert sorted(run.incumbent.found) == [(1,), (2,), (3,)]
    (warning,) = capfd.readouterr().err.splitlines()
    assert warning.startswith("Warning: ")
    assert name in warning


@pytest.mark.parametrize(
    "annotation",
    [
        "set_search([{1}, 2..3], input_order, indomain_min, complete)",
        "float_search([1.5], 0.1, input_order, indomain_split, complete)",
        "int_search([4611686018427387904, x], smallest, indomain_min, complete)",
        "priority_search([], [], smallest, complete)",
        "restart_geometric(1e308, 9223372036854775807)",
        "restart_constant(-5)",
        "relax_and_reconstruct([], 500)",
        'constraint_name("goal") :: expression_name("x") :: mzn_path("model.mzn")',
    ],
)
def test_constants_and_extremes_are_harmless(annotation, capfd):
    run = solve(model({"x": "1..3"}, annotation, goal="maximize x"))
    assert (run.incumbent.found[-1], run.proved()) == ((3,), True)
    assert capfd.readouterr().err == ""


def test_small_improvements_across_a_wide_gap_grow():
    """Each step is a 400th of the gap at first, and the annotation always takes the smallest."""
    run = solve(
        """var 0..400: x; var 0..400000: cost;
        constraint int_lin_eq([1000,-1],[x,cost],0);
        solve :: int_search([x],input_order,indomain_max,complete) minimize cost;"""
    )
    steps = [x for x, _ in run.incumbent.found]
    assert steps[:16] == list(range(400, 384, -1))
    assert (steps[-1], run.proved()) == (0, True)
    assert len(steps) < 60
