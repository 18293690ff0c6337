"""What the loader weakens or absorbs. The random models check that no answer changes."""

import pytest

from tests.harness import prepare, solve

NESTED = """
    var 0..3: x :: output_var; var 0..3: y :: output_var;
    var bool: a :: var_is_introduced; var bool: b :: var_is_introduced;
    var bool: both :: var_is_introduced; var bool: c :: var_is_introduced {note};
    constraint int_lt_reif(x, y, a);
    constraint int_lin_le_reif([1, 1], [x, y], 3, b);
    constraint array_bool_and([a, b], both);
    constraint int_eq_reif(x, y, c);
    constraint bool_clause([both, c], []);
    {more} solve satisfy;"""


@pytest.mark.parametrize(
    ("note", "more", "exact"),
    [
        ("", "", []),
        (":: output_var", "", ["int_eq_reif"]),
        ("", "constraint bool_clause([c, a], [b]);", ["int_lin_le_reif"]),
        (
            "",
            "constraint bool_le(both, true);",
            ["int_lt_reif", "int_lin_le_reif", "array_bool_and"],
        ),
    ],
)
def test_half_reification_stops_at_other_uses(note, more, exact):
    run = solve(NESTED.format(note=note, more=more), "-a")
    names = [
        constraint["name"] for constraint in run.incumbent.terms.model.describe()["constraints"]
    ]
    assert [name for name in names[:4] if not name.endswith("_imp")] == exact
    pairs = [(x, y) for x in range(4) for y in range(4) if x == y or (x < y and x + y <= 3)]
    assert sorted(solution[:2] for solution in run.incumbent.found) == pairs


def test_a_disjunction_needs_one_boolean():
    run = prepare(
        """var 0..9: x; var 0..9: y;
        var bool: a :: var_is_introduced; var bool: b :: var_is_introduced;
        constraint int_lin_le_reif([1, -1], [x, y], -3, a);
        constraint int_lin_le_reif([-1, 1], [x, y], -4, b);
        constraint array_bool_or([a, b], true);
        solve satisfy;"""
    )
    assert run.tree.engine.variable_count() == 4  # with the constant 0
