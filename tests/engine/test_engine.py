"""What the engine promises beyond right answers: little work on wide domains, no false proofs."""

import pytest

from tests.harness import solve

LIMIT = 2**60
WIDE = f"0..{2**59}"


def ring(domain, length, last):
    variables = "".join(f"var {domain}: x{i};" for i in range(length))
    chain = "".join(f"constraint int_le(x{i}, x{i + 1});" for i in range(length - 1))
    return f"var bool: b :: output_var; {variables} {chain} constraint {last};"


@pytest.mark.parametrize("domain", [WIDE, "int"])
@pytest.mark.parametrize("length", [2, 3, 200])
def test_a_positive_cycle_fails_at_once(domain, length):
    run = solve(ring(domain, length, f"int_lt(x{length - 1}, x0)") + "solve satisfy;")
    assert (run.incumbent.found, run.proved()) == ([], True)
    assert run.tree.nodes == 0


@pytest.mark.parametrize("domain", [WIDE, "int"])
def test_a_guarded_positive_cycle_switches_its_guard_off(domain):
    search = "solve :: bool_search([b], input_order, indomain_max, complete) satisfy;"
    run = solve(ring(domain, 5, "int_lt_imp(x4, x0, b)") + search, "-a")
    assert [solution[0] for solution in run.incumbent.found] == [0]
    assert run.proved()


def test_bounds_jump_over_wide_holes():
    values = [-LIMIT, -(2**40), 0, 1, 2**53 + 1, LIMIT]
    run = solve(
        f"""var {set(values)}: x :: output_var; var int: y;
        constraint int_lin_eq([1, 1], [x, y], 0);
        solve :: int_search([y], input_order, indomain_max, complete) satisfy;""",
        "-a",
    )
    assert run.incumbent.found == [(value, -value) for value in values]
    assert run.tree.nodes < 20


def test_values_leave_a_wide_domain():
    run = solve(
        f"""var {WIDE}: x; var {WIDE}: y; var {WIDE}: z;
        constraint int_ne(x, y); constraint int_ne(y, z); constraint int_ne(x, z);
        constraint int_ne(z, 2); constraint int_le(x, z); constraint int_le(y, z);
        solve minimize z;"""
    )
    assert (run.incumbent.best, run.proved()) == (3, True)
    assert run.tree.engine.variable_count() < 20


def unbounded(constraints, goal):
    posted = "".join(f"constraint {constraint};" for constraint in constraints.split(" & "))
    variables = "".join(f"var int: {name} :: output_var;" for name in "xyz")
    return f"{variables} var bool: p; var bool: q; {posted} solve {goal};"


@pytest.mark.parametrize("flags", [[], ["-f"]], ids=str)
@pytest.mark.parametrize(
    ("constraints", "goal", "best"),
    [
        ("int_le(3, x) & int_le(4, y) & int_plus(x, y, z)", "minimize z", 7),
        ("int_le(2, x) & int_lt(x, y) & int_times(x, y, z)", "minimize z", 6),
        ("int_abs(x, y) & int_ne(x, 0) & int_max(x, y, z)", "minimize z", 1),
        ("int_times(x, x, y) & int_le(y, 50)", "maximize x", -7),
        ("int_le(10, x) & int_le(0, y) & int_div(x, 3, z)", "minimize z", 3),
        ("int_mod(x, 7, z)", "maximize z", -6),
        (f"int_le({2**53}, x) & int_lin_eq([3, -1], [x, y], 1)", "minimize y", 3 * 2**53 - 1),
        ("int_le_imp(5, z, p) & int_le_imp(8, z, q) & bool_clause([p, q], [])", "minimize z", 5),
        (
            "int_le(0, x) & int_le(0, y) & int_lin_le_reif([1, -1], [x, y], -3, p)"
            " & int_lin_le_reif([-1, 1], [x, y], -2, q) & bool_clause([p, q], [])"
            " & int_max(x, y, z)",
            "minimize z",
            2,
        ),
    ],
)
def test_ordinary_unbounded_models_get_their_proofs(constraints, goal, best, flags):
    run = solve(unbounded(constraints, goal), *flags)
    assert (run.incumbent.best, run.proved()) == (best, True)


@pytest.mark.parametrize("flags", [[], ["-f"], ["--no-learning"]], ids=str)
@pytest.mark.parametrize(
    ("constraints", "goal"),
    [
        (f"int_lt({LIMIT}, x)", "satisfy"),
        (f"int_le({LIMIT}, x) & int_lt(x, y)", "satisfy"),
        (f"int_le({LIMIT}, x) & int_le(1, y) & int_plus(x, y, z)", "satisfy"),
        (f"int_le({2**40}, x) & int_le({2**40}, y) & int_times(x, y, z)", "satisfy"),
        ("int_le(3, x) & int_pow(x, 70, y)", "satisfy"),
        (f"int_le({LIMIT - 2}, x) & int_eq(y, 0) & int_eq(z, 0)", "satisfy"),
        (f"int_le({LIMIT - 2}, x) & int_eq(y, 0) & int_eq(z, 0)", "maximize x"),
        (f"int_le({LIMIT // 2 - 2}, x) & int_plus(x, x, y) & int_eq(z, 0)", "maximize x"),
    ],
)
def test_the_artificial_bound_proves_nothing(constraints, goal, flags):
    run = solve(unbounded(constraints, goal), "-a", *flags)
    assert run.tree.complete
    assert not run.proved()
    assert run.incumbent.bound <= -LIMIT


def test_an_audit_needs_explanations():
    with pytest.raises(ValueError, match="without learning"):
        solve("var 1..3: x; solve satisfy;", "--no-learning", audited=True)
