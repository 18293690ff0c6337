"""A sum with a big M is also posted as an implication, and sometimes only so."""

from tests.builtins.meanings import dot
from tests.harness import check_constraint, solve


def at_most(weights, values, limit):
    return dot(weights, values) <= limit


def switched(d):
    d.room = 10_000
    flags = d.number(1, 2)
    weights = [1, -1, *[d.number(12, 40) * d.random.choice([1, -1]) for _ in range(flags)]]
    times = [d.fresh(list(range(low, low + 27))) for low in d.numbers(2, -2, 2)]
    return [weights, times + d.ints(flags, 0, 1, fixed=0), d.number(-30, 40)]


def test_it_has_the_same_solutions():
    check_constraint("int_lin_le", switched, at_most, seeds=range(25))


def test_a_cycle_through_it_fails_at_once():
    run = solve(
        f"""var 0..{10**9}: a; var 0..{10**9}: b; var 0..1: y;
        constraint int_lin_le([1, -1, {10**9}], [a, b, y], {10**9 - 5});
        constraint int_lin_le([1, -1, -{10**9}], [b, a, y], -5);
        constraint int_eq(a, b);
        solve satisfy;"""
    )
    assert (run.incumbent.found, run.proved()) == ([], True)
    assert run.tree.failures < 5
