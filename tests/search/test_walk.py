"""Neighbourhood search in an engine of its own."""

from fzn_solver.loading.structure import constraint_graph, decision_views
from fzn_solver.search.diving import Active
from fzn_solver.search.freeing import Freeing
from fzn_solver.search.portfolio import take_turns
from fzn_solver.walking import Walk
from tests.differential.sums import RandomProgram, check_model
from tests.harness import prepare


def test_it_walks_from_a_first_solution_to_the_optimum():
    reached = moves = 0
    for seed in range(30):
        program = RandomProgram(seed)
        run = prepare(program.text())
        tree, terms = run.tree, run.incumbent.terms
        while not run.incumbent.found:
            take_turns(tree, [Active(tree, 1, 100)], tree.engine.ticks + 50)
        views = decision_views(terms, [], run.incumbent.objective)
        walk = Walk(Freeing(tree, 1, views, constraint_graph(terms)), 1, terms)
        walk.due = 0
        take_turns(tree, [walk], 4_000_000)
        assert run.incumbent.best >= program.values.min()
        reached += run.incumbent.best == program.values.min()
        moves += walk.moves - len(run.incumbent.found)
    assert reached >= 27
    assert moves > 100  # most of them were no improvement


def test_any_model_keeps_its_answer():
    assert [check_model("walk", seed) for seed in range(300)].count("proved") > 150
