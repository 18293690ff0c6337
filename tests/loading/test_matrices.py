"""`matrix[a, b]`, against brute force."""

import pytest

from tests.differential.matrices import compare_matrix
from tests.harness import prepare


@pytest.mark.parametrize("first", range(0, 120, 40))
def test_against_brute_force(first):
    assert [compare_matrix(seed) for seed in range(first, first + 40)].count("matrix") >= 20


def test_no_cell_gets_a_literal():
    text = f"""var 1..30: a; var 1..30: b; var 1..900: k :: is_defined_var; var int: y;
        constraint int_lin_eq([30,1,-1],[a,b,k],30);
        constraint array_int_element(k,{[k * k % 7 for k in range(900)]},y); solve satisfy;"""
    assert prepare(text).tree.engine.variable_count() < 100
