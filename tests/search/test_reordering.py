"""Neighbourhoods that keep the guards of precedences."""

import itertools
import random

import pytest

from fzn_solver.search.diving import Active
from fzn_solver.search.portfolio import take_turns
from fzn_solver.search.reordering import Reordering
from tests.harness import prepare

SIZE = 7


def one_machine(seed):
    """Weighted starts on a machine with setups, as disjunctions; and the best of all orders."""
    draw = random.Random(seed)
    lags = [[draw.randint(5, 30) + 30 for _ in range(SIZE)] for _ in range(SIZE)]
    weights = [draw.randint(1, 9) for _ in range(SIZE)]
    pairs = list(itertools.permutations(range(SIZE), 2))
    text = "".join(f"var 0..900: s{k};" for k in range(SIZE)) + "var 0..99999: cost;"
    text += "".join(f"var bool: b{i}{j};" for i, j in pairs)
    for i, j in pairs:
        text += f"constraint int_lin_le_reif([1,-1],[s{i},s{j}],{-lags[i][j]},b{i}{j});"
        text += f"constraint bool_clause([b{i}{j},b{j}{i}],[]);" * (i < j)
    starts = ",".join(f"s{k}" for k in range(SIZE))
    text += f"constraint int_lin_eq({[*weights, -1]},[{starts},cost],0); solve minimize cost;"

    def cost(order):
        times = itertools.accumulate(lags[i][j] for i, j in itertools.pairwise(order))
        return sum(weights[task] * time for task, time in zip(order[1:], times, strict=True))

    return text, min(map(cost, itertools.permutations(range(SIZE))))


@pytest.mark.parametrize("seed", range(5))
def test_it_reaches_the_optimum_and_spoils_no_proof(seed):
    text, best = one_machine(seed)
    run = prepare(text, "-r", str(seed))
    tree = run.tree
    tree.return_to_root("test")
    reordering = Reordering(tree, 1)
    while not run.incumbent.found:
        take_turns(tree, [Active(tree, 1, 100)], tree.engine.ticks + 50)
    assert run.incumbent.best > best
    take_turns(tree, [reordering], 5_000_000)
    assert run.incumbent.best == best
    take_turns(tree, [Active(tree, 1, 100)])
    assert run.proved() and run.incumbent.best == best
