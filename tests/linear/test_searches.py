"""Cores, local search and lookahead."""

import random

import pytest

from fzn_solver.linear.jumping import Jumping
from fzn_solver.linear.objective import objective_sum
from fzn_solver.linear.reading import Rows
from fzn_solver.search.diving import Active
from fzn_solver.search.portfolio import take_turns
from tests.differential.sums import RandomProgram, check_model, check_program, solve_by
from tests.harness import engine_solutions, prepare, solve, written


@pytest.mark.parametrize("name", ["cores", "jumping", "lookahead"])
def test_any_model_keeps_its_answer(name):
    assert [check_model(name, seed) for seed in range(200)].count("proved") > 100


def test_cores_keep_the_optimum():
    assert sum(s.cores for seed in range(150) for s in check_program("cores", seed)) > 80


def test_jumping_finds_solutions_and_spoils_no_proof():
    strategies = [s for seed in range(30) for s in check_program("jumping", seed)]
    assert sum(s.lucky_ticks > 0 for s in strategies) > 20


def test_lookahead_keeps_the_optimum():
    assert sum(s.fixed for seed in range(100) for s in check_program("lookahead", seed)) > 20


def test_lookahead_finds_equivalences_and_common_bounds():
    run = prepare(
        """var 0..1: a; var 0..1: b; var 0..1: c; var 0..9: y;
        constraint int_lin_le([-1,3],[y,a],0); constraint int_lin_le([-1,-4],[y,a],-4);
        constraint int_lin_eq([2,3,-5],[a,c,b],0);
        solve minimize y;"""
    )
    strategy = solve_by("lookahead", run)
    assert (strategy.fixed, strategy.equivalences, run.incumbent.best) == (1, 2, 3)


@pytest.mark.parametrize("goal", ["minimize", "maximize"])
def test_the_objective_s_sum_is_the_objective(goal):
    for seed in range(20):
        program = RandomProgram(seed)
        run = prepare(program.text(goal))
        objective = objective_sum(run.incumbent.terms)
        constant, weights = objective.constant, objective.weights
        assert min(weights.values()) > 0
        assert run.incumbent.objective not in weights
        for values in engine_solutions(program.text("satisfy"), most=5):

            def value(view, values=values):
                return -values[view >> 1] if view & 1 else values[view >> 1]

            total = constant + sum(weight * value(view) for view, weight in weights.items())
            assert total == value(run.incumbent.objective)


def test_cores_prove_a_sum_of_many_small_penalties():
    """Forty triangles, each of which needs two of its corners."""
    names = [f"x{k}" for k in range(120)]
    text = "".join(f"var 0..1: {name};" for name in names) + "var 0..999: cost;"
    for k in range(120):
        text += f"constraint int_lin_le([-1,-1],[x{k},x{k - k % 3 + (k + 1) % 3}],-1);"
    text += f"constraint int_lin_eq({[1] * 120 + [-1]},{written([*names, 'cost'])},0);"
    run = prepare(text + "solve minimize cost;")
    solve_by("cores", run)
    assert (run.proved(), run.incumbent.best) == (True, 80)
    assert run.tree.failures < 2000


def test_free_search_meets_a_required_profit():
    draw = random.Random(1)
    size, names = 60, [f"x{k}" for k in range(60)]
    rows = [[draw.randint(1, 999) for _ in range(size)] for _ in range(4)]
    profits = [sum(column) // 4 + draw.randint(1, 500) for column in zip(*rows, strict=True)]
    text = "".join(f"var 0..1: {name};" for name in names) + "var 0..99999: profit;"
    for row in rows:
        text += f"constraint int_lin_le({row},{written(names)},{sum(row) // 4});"
    text += f"constraint int_lin_eq({[*profits, -1]},{written([*names, 'profit'])},0);"
    best = solve(text + "solve maximize profit;", "-f")
    assert best.proved()
    required = text + f"constraint int_le({-best.incumbent.best},profit); solve satisfy;"
    assert solve(required, "-f").incumbent.found


def test_atoms_forgotten_during_a_repair_stay_out_of_branching():
    """The resource has no rows, so every assignment goes to the engine, and fails there."""
    draw, names = random.Random(0), [f"s{k}" for k in range(16)]
    durations = [draw.randint(40, 90) for _ in names]
    text = "".join(f"var 0..{sum(durations) // 3 - 90}: {name};" for name in names)
    text += f"constraint int_lin_le([1,1,-1],{written(names[:3])},300);"
    text += f"constraint fzn_cumulative({written(names)},{durations},{[1] * 16},3);"
    run = prepare(text + "solve satisfy;", "--cumulative-rules", "timetable")
    tree = run.tree
    strategies = [Jumping(tree, 100, Rows(run.incumbent.terms)), Active(tree, 0.5, 10)]
    take_turns(tree, strategies, 60_000_000)
    assert tree.failures > 5000
    assert tree.peak_depth < 500
