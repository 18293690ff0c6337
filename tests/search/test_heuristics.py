"""The population and the neighbourhoods, each doing nearly all the work."""

from unittest import mock

import pytest

from fzn_solver.loading.structure import constraint_graph, decision_views
from fzn_solver.scheduling.partial_order import PartialOrder
from fzn_solver.scheduling.projects.population import Population
from fzn_solver.scheduling.proving import FromBelow
from fzn_solver.scheduling.recovery.recover import recover
from fzn_solver.search.annotated import follow
from fzn_solver.search.diving import Active, Probing
from fzn_solver.search.freeing import Freeing
from fzn_solver.search.portfolio import take_turns
from tests.differential.projects import RandomProject
from tests.harness import prepare, solve


def picture(run):
    return recover(run.incumbent.terms, run.incumbent.objective)


def population(run):
    return Population(run.tree, picture(run), 1)


def partial_order(run):
    return PartialOrder(run.tree, picture(run), 1)


def freeing(run):
    terms = run.incumbent.terms
    views = decision_views(terms, run.plan.searched, run.incumbent.objective)
    return Freeing(run.tree, 1, views, constraint_graph(terms))


def probing(run):
    return Probing(run.tree, 1)


def from_below(run):
    return FromBelow(run.tree, picture(run), 1)


@pytest.mark.parametrize("make", [population, partial_order, freeing, probing, from_below])
def test_it_improves_solutions_and_spoils_no_proof(make):
    lucky = 0
    for seed in range(20):
        text = RandomProject(seed, 9, side_constraints=make is not population).text()
        run = prepare(text)
        if not run.tree.return_to_root("test") or picture(run) is None:
            continue
        strategy = make(run)
        take_turns(run.tree, [strategy, Active(run.tree, 0.02, 100)])
        assert run.proved()
        assert run.incumbent.best == solve(text).incumbent.best
        lucky += strategy.lucky_ticks > 0
    assert lucky >= 8


@pytest.mark.parametrize("seed", range(12))
def test_a_generated_schedule_is_accepted_without_a_conflict(seed):
    run = prepare(RandomProject(seed, 60, side_constraints=False).text(), "-n", "1")
    run.tree.return_to_root("test")
    take_turns(run.tree, [population(run), Active(run.tree, 1, 100)])
    assert len(run.incumbent.found) == 1
    assert run.tree.failures <= 1  # the one that may prove it optimal
    assert run.tree.restarts == 0


def test_a_seed_reproduces_the_solutions():
    text = RandomProject(1, 22, side_constraints=False).text()
    first, again, other = (
        solve(text, "-f", "-n", "3", "-r", seed).incumbent.found for seed in ("1", "1", "2")
    )
    assert first == again != other


def test_the_population_adopts_a_solution_from_before_its_release_times():
    """As when a worker starts late, and another's solution has already tightened the bounds."""
    far = 2**38
    run = prepare(
        f"""var 0..{2 * far}: a; var 0..{2 * far}: b; var 0..{4 * far}: end; var 0..1: early;
        constraint fzn_cumulative([a, b], [1, 1], [1, 1], 2);
        constraint int_lt(a, end); constraint int_lt(b, end);
        constraint int_lin_le([-1, -{far}], [a, early], -{far});
        constraint int_lin_le([-1, -{far}], [b, early], -{far});
        constraint int_lin_le([{2 * far}, -1], [early, end], 0);
        solve :: warm_start([early, a, b], [1, 0, 0]) minimize end;"""
    )
    interruption = mock.patch.object(type(run.incumbent), "publish", side_effect=InterruptedError)
    with interruption, pytest.raises(InterruptedError):
        follow(run.tree, run.plan)
    assert run.incumbent.solution() == [0, 0, 2 * far, 1]
    run.tree.return_to_root("")
    take_turns(run.tree, [population(run), Active(run.tree, 1, 100)])
    assert (run.incumbent.best, run.proved()) == (far + 1, True)


@pytest.mark.parametrize("holes", [6, 7])
def test_dives_with_a_target_keep_the_answer(holes):
    """Restarts after single conflicts go through every kind of series."""
    lines = [f"var 1..{holes}: x{k};" for k in range(7)]
    lines += [f"constraint int_ne(x{i},x{j});" for i in range(7) for j in range(i)]
    lines.append("constraint int_lin_eq([9,-7,5,3,-8,2,1],[x0,x1,x2,x3,x4,x5,x6],-57);")
    run = prepare("\n".join([*lines[: None if holes == 7 else -1], "solve satisfy;"]))
    take_turns(run.tree, [Active(run.tree, 1, 1)])
    assert bool(run.incumbent.found) == (holes == 7)
    assert run.tree.restarts > 36 or holes == 7
