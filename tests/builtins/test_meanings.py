"""Each builtin, in each form, against its definition."""

import pytest

from tests.builtins.meanings import PLAIN, REIFIABLE, REIFIED, element, linear
from tests.harness import check_constraint, solve


@pytest.mark.parametrize("name", [*REIFIABLE, *PLAIN])
def test_plain(name):
    check_constraint(name, *(REIFIABLE | PLAIN)[name], seeds=range(150))


@pytest.mark.parametrize("name", REIFIED)
def test_reified(name):
    check_constraint(name, *REIFIED[name])


@pytest.mark.parametrize("name", ["int_lin_le", "int_lin_eq", "int_lin_ne"])
def test_sums_beyond_64_bits(name):
    check_constraint(name, linear(scale=2**60), REIFIABLE[name][1])


def test_element_by_bounds_alone():
    def arguments(d):
        return [d.int(1, 3), d.ints(3, -1, 1), d.fresh(list(range(-70, 70)))]

    check_constraint("array_var_int_element", arguments, element, seeds=range(25))


def test_product_of_a_boolean():
    check_constraint("int_times", lambda d: [d.int(0, 1), *d.ints(2)], PLAIN["int_times"][1])


def test_element_with_no_index_left_and_a_wide_result():
    run = solve(
        """var 5..6: i; var 0..1: x; var 0..1000000000000: y;
        constraint array_var_int_element(i, [x, x], y);
        solve satisfy;"""
    )
    assert run.proved()
    assert not run.incumbent.found
