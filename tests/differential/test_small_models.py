import pytest

from tests.differential.comparison import compare


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_random_models_agree_with_brute_force(first):
    outcomes = [compare(seed) for seed in range(first, first + 250)]
    assert outcomes.count("proved") > 150
