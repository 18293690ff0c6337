"""Each search on the picture, doing nearly all the work, reaches CP-SAT's optimum."""

import pytest

from fzn_solver.scheduling.projects.population import Population
from fzn_solver.scheduling.recovery.recover import recover
from fzn_solver.scheduling.shops.annealing import Annealing
from fzn_solver.scheduling.shops.tabu import Tabu
from fzn_solver.scheduling.windows.pool import Pool
from fzn_solver.search.diving import Active
from fzn_solver.search.portfolio import take_turns
from tests.differential.projects import solve_with_all_inference
from tests.differential.schedules.comparison import flatten
from tests.differential.schedules.oracle import bounds
from tests.differential.schedules.problems import Problem
from tests.differential.schedules.writing import PLAIN, Writer
from tests.harness import prepare

SEARCHES = {
    "tabu": lambda tree, picture: Tabu(tree, picture, 1),
    "annealing": lambda tree, picture: Annealing(tree, picture, 1, None),
    "population": lambda tree, picture: Population(tree, picture, 1),
    "windows": lambda tree, picture: Pool(tree, picture, 1),
}


def alone(name, text):
    """Run one search for a while, with nothing beside it but a first solution for the windows."""
    run = prepare(text)
    tree = run.tree
    tree.return_to_root("test")
    picture = recover(run.incumbent.terms, run.incumbent.objective)
    while name == "windows" and not (run.incumbent.found or tree.complete):
        take_turns(tree, [Active(tree, 1, 100)], tree.engine.ticks + 1000)
    take_turns(tree, [SEARCHES[name](tree, picture)], 5_000_000)
    return bool(run.incumbent.found), run.incumbent.best


@pytest.mark.parametrize(
    ("name", "features", "goal"),
    [
        ("tabu", "machines", "makespan"),
        ("tabu", "machines modes", "makespan"),
        ("tabu", "machines modes setups", "cost"),
        ("annealing", "machines setups", "tardiness"),
        ("annealing", "machines modes prices", "flow"),
        ("annealing", "machines breaks windows", "makespan"),
        ("population", "resources modes budget", "makespan"),
        ("population", "resources breaks windows", "tardiness"),
        ("population", "resources lags", "makespan"),
        ("windows", "resources", "makespan"),
        ("windows", "resources modes budget lags", "makespan"),
    ],
)
def test_it_finds_the_optimum(name, features, goal):
    reached = 0
    for seed in range(3):
        problem = Problem(seed, 10, features, goal)
        found, best = alone(name, flatten(Writer(problem, **PLAIN).text()))
        least, most = bounds(problem)
        assert least <= best or not found
        reached += found and best <= most
    assert reached >= 2


def test_the_workloads_prove_what_no_single_machine_shows():
    """Without them, this is a pigeonhole problem."""
    run = solve_with_all_inference(
        flatten(
            """include "globals.mzn";
            array [1..24] of var 0..99: s;
            array [1..24] of var 1..4: m;
            constraint forall (k in 1..4) (
              disjunctive([s[i] | i in 1..24 where m[i] = k], [4 | i in 1..24])
            );
            solve minimize max (i in 1..24) (s[i] + 4);"""
        )
    )
    assert (run.incumbent.best, run.proved()) == (24, True)
    assert run.tree.failures < 1000
