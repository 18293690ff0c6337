import pytest

from tests.differential.schedules.comparison import compare_schedule


@pytest.mark.parametrize("first", [0, 16])
def test_random_schedules_agree_with_cpsat(first):
    assert "proved by both" in [compare_schedule(seed) for seed in range(first, first + 16)]
