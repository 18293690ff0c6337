from tests.differential.cycles import compare_cycle


def test_random_cycles_agree_with_brute_force():
    outcomes = [compare_cycle(seed) for seed in range(200)]
    assert sum("summed" in outcome for outcome in outcomes) > 20
    assert sum("extrapolated" in outcome for outcome in outcomes) > 5
