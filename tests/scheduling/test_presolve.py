import itertools
import subprocess
import sys
from pathlib import Path

import pytest

from fzn_solver.scheduling.presolve import disjunctions, weights
from fzn_solver.scheduling.presolve.energy import energy_bound
from fzn_solver.scheduling.presolve.overlaps import Overlaps
from fzn_solver.scheduling.presolve.project import Project
from fzn_solver.scheduling.recovery.recover import recover
from tests.differential.projects import RandomProject, solve_with_all_inference
from tests.harness import prepare, written


def pictured(text):
    run = prepare(text)
    assert run.tree.return_to_root("test")
    return run.incumbent.terms.builder, recover(run.incumbent.terms, run.incumbent.objective)


def recovered(text):
    return Project(*pictured(text))


def packing(durations, demands, capacity):
    starts = [f"s{i}" for i in range(len(durations))]
    return "".join(
        [
            *[f"var 0..1000: {name};" for name in (*starts, "end")],
            f"constraint fzn_cumulative({written(starts)},{durations},{demands},{capacity});",
            *[f"constraint int_lin_le([1,-1],[s{i},end],{-p});" for i, p in enumerate(durations)],
            "solve minimize end;",
        ]
    )


def test_arcs_pass_through_ends_and_milestones():
    builder, picture = pictured(
        """var 0..99: a; var 0..99: b; var 0..99: a_end; var 0..99: milestone; var 0..99: end;
        constraint fzn_cumulative([a,b],[3,4],[2,1],2);
        constraint int_lin_eq([1,-1],[a_end,a],3);
        constraint int_lin_le([1,-1],[a_end,milestone],-2);
        constraint int_le(milestone,b);
        constraint int_lin_le([1,-1],[b,end],-4);
        solve minimize end;"""
    )
    project = Project(builder, picture)
    assert project.arcs() == [(0, 1, 5)]
    assert project.measured and picture.describe()["acyclic"]


@pytest.mark.parametrize("seed", range(40))
def test_no_set_that_can_run_together_exceeds_an_implied_capacity(seed):
    project = recovered(RandomProject(seed, 8, side_constraints=False).text())
    overlaps = Overlaps(project)
    after = {(i, j) for i, j, _ in project.arcs()}
    for middle, i, j in itertools.product(range(project.size), repeat=3):
        if (i, middle) in after and (middle, j) in after:
            after.add((i, j))
    given = weights.original(project)
    together = [
        tasks
        for count in range(1, project.size + 1)
        for tasks in itertools.combinations(range(project.size), count)
        if not after & set(itertools.permutations(tasks, 2))
        and all(sum(demands[t] for t in tasks) <= capacity for demands, capacity in given)
    ]
    optimal = weights.by_linear_program(overlaps, [1] * project.size, 10**8)
    others = [(clique, 1) for clique in disjunctions.find_cliques(overlaps)]
    others += weights.dual_feasible(project) + weights.lifted_covers(overlaps, 10**8)
    assert optimal
    for demands, capacity in optimal + others:
        assert max(sum(demands[t] for t in tasks) for tasks in together) <= capacity


def test_tasks_that_waste_room_weigh_more_than_their_demand():
    """Two of these fit at once, never three: 7 tasks of 2 need 7, not 6."""
    project = recovered(packing([2] * 7, [4] * 7, 10))
    overlaps = Overlaps(project)
    assert energy_bound(project, *weights.original(project)[0])[0] == 6
    for found in (
        weights.dual_feasible(project),
        weights.lifted_covers(overlaps, 10**8),
        weights.by_linear_program(overlaps, [1] * 7, 10**8),
    ):
        assert max(energy_bound(project, *weighting)[0] for weighting in found) == 7


def test_a_packing_is_proved_by_its_bound():
    run = solve_with_all_inference(packing([3, 4, 5, 6] * 6, [4] * 24, 11))
    assert run.proved()
    assert run.incumbent.best == 54
    assert run.tree.failures < 1000


HOST = """
import highspy
from tests.scheduling import test_presolve, test_searches

own = highspy.Highs()
own.setOptionValue("threads", 3)
own.addVar(0.0, 1.0)
assert own.run() == highspy.HighsStatus.kOk
test_presolve.test_tasks_that_waste_room_weigh_more_than_their_demand()
test_searches.test_the_workloads_prove_what_no_single_machine_shows()
assert own.run() == highspy.HighsStatus.kOk
"""


def test_linear_programs_work_in_a_host_that_gave_highs_other_threads():
    subprocess.run([sys.executable, "-c", HOST], cwd=Path(__file__).parents[2], check=True)
