import pytest

from fzn_solver.loading.predicates import PREDICATES
from tests.differential import catalogue
from tests.differential.comparison import compare


def test_the_catalogue_has_every_predicate():
    drawn = {name for name, _, _ in catalogue.BUILTINS + catalogue.GLOBALS}
    constraints = [entries for module, entries in PREDICATES.items() if module != "restarting"]
    assert {name for entries in constraints for name in entries} <= drawn


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_random_models_agree_with_brute_force(first):
    outcomes = [compare(seed) for seed in range(first, first + 250)]
    assert outcomes.count("proved, verified") > 150
