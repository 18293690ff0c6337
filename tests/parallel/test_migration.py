"""Two workers' heuristics, taking turns in one process."""

import pytest

from fzn_solver.parallel.migration import Migration
from fzn_solver.scheduling.recovery.recover import recover
from fzn_solver.search.diving import Active
from fzn_solver.search.portfolio import take_turns
from tests.differential.schedules.comparison import flatten
from tests.differential.schedules.problems import Problem
from tests.differential.schedules.writing import PLAIN, Writer
from tests.harness import prepare
from tests.scheduling.test_searches import SEARCHES


@pytest.mark.parametrize(
    ("name", "features", "goal"),
    [
        ("tabu", "machines modes", "makespan"),
        ("annealing", "machines setups", "tardiness"),
        ("population", "resources modes budget", "makespan"),
        ("windows", "resources", "makespan"),
    ],
)
def test_each_takes_in_the_schedules_of_the_other(name, features, goal):
    text = flatten(
        Writer(Problem(2, 14 if name == "windows" else 24, features, goal), **PLAIN).text()
    )
    trees, searches = [], []
    for seed in "01":
        run = prepare(text, "-r", seed)
        run.tree.return_to_root("test")
        picture = recover(run.incumbent.terms, run.incumbent.objective)
        while not run.incumbent.found:
            take_turns(run.tree, [Active(run.tree, 1, 100)], run.tree.engine.ticks + 1000)
        trees.append(run.tree)
        searches.append([SEARCHES[name](run.tree, picture)])
    migration = Migration(2, picture.size)
    routes = [migration.connect(searches[worker], worker)[0] for worker in range(2)]
    for turn in range(24):
        tree = trees[turn % 2]
        take_turns(tree, searches[turn % 2], tree.engine.ticks + 1_000_000)
    assert all(route.received >= 2 for route in routes)
