"""`-a` gives each output once, at a cost that does not grow with their number."""

import itertools

import pytest

from tests.harness import prepare, solve

BOOLEANS = "".join(f"var bool: b{i} :: output_var;\n" for i in range(14)) + "solve satisfy;"
WIDE = "var 1..16384: x :: output_var; solve satisfy;"
HIDDEN_FIRST = """
    var 1..128: x :: output_var; var 1..128: y :: output_var; var 0..300: z; var 1..3: idle;
    constraint int_plus(x, y, z);
    solve :: int_search([idle, z, x], input_order, indomain_split, complete) :: restart_luby(1)
    satisfy;"""


@pytest.mark.parametrize("text", [BOOLEANS, WIDE, HIDDEN_FIRST], ids=["bool", "wide", "hidden"])
@pytest.mark.parametrize("flags", [[], ["-f"]], ids=str)
def test_work_is_linear(text, flags):
    few, all_ = solve(text, "-n", "2048", *flags), solve(text, "-a", *flags)
    assert all_.proved()
    assert len(all_.incumbent.found) == 16384
    assert all_.tree.engine.ticks < 12 * few.tree.engine.ticks


@pytest.mark.parametrize("most_clauses", [0, 3, 1000])
def test_the_annotation_orders_all_solutions(most_clauses):
    run = prepare(
        """var 1..4: x :: output_var; var 1..4: y :: output_var; var 1..4: z :: output_var;
        constraint int_lin_ne([1, 1, -1], [x, y, z], 0);
        solve :: int_search([x, y, z], input_order, indomain_max, complete) satisfy;""",
        "-a",
    )
    run.tree.enumeration.most_clauses = most_clauses
    run.solve()
    triples = itertools.product([4, 3, 2, 1], repeat=3)
    assert run.incumbent.found == [(x, y, z) for x, y, z in triples if x + y != z]


@pytest.mark.parametrize("flags", [[], ["-f"], ["--no-learning"]], ids=str)
def test_hidden_variables_are_not_enumerated(flags):
    hidden = "".join(f"var 1..9: h{i};\n" for i in range(30))
    run = solve(hidden + "var 1..3: x :: output_var; solve satisfy;", "-a", *flags)
    assert sorted(solution[-1] for solution in run.incumbent.found) == [1, 2, 3]
    assert run.proved()
