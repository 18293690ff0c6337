"""Chooses the strategies of free search."""

from __future__ import annotations

from fzn_solver.search.annotated import Plan
from fzn_solver.search.diving import Diving
from fzn_solver.search.guided import ByActivity
from fzn_solver.search.portfolio import Strategy, take_turns

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fzn_solver.solving import Run


def search_freely(run: Run) -> None:
    tree = run.tree
    by_activity = Plan()
    by_activity.brancher = ByActivity(tree.engine, tree.incumbent)
    strategies: list[Strategy] = []
    if run.plan.brancher is not None or run.plan.first is not None:
        strategies.append(Diving(tree, "annotation", 0.2, run.plan, False))
    strategies.append(Diving(tree, "activity", 1.0, by_activity, True))
    take_turns(tree, strategies)
