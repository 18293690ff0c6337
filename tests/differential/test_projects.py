from tests.differential.projects import compare_project


def test_random_projects():
    outcomes = [compare_project(seed) for seed in range(250)]
    assert outcomes.count("project") > 150
