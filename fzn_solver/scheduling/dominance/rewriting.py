"""Applies the dominance arguments to a copy of a model, where the user cannot see them."""

from __future__ import annotations

from fzn_solver.options import Options
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Annotation, IntSet, Var
from fzn_solver.scheduling.dominance import screening

MINIMIZE = 1  # as `Model.goal` says it
ADVICE = ("warm_start", "restart_")  # annotations that leave the search free


def goes_unseen(model: Model, options: Options) -> bool:
    """Whether the solver may choose its solutions: it is not asked for all, or for an order."""
    if options.no_learning or not (model.goal or options.wanted(False) == 1):
        return False
    if options.free or options.processes > 1:
        return True
    annotations = screening.search_annotations(model)
    return all(isinstance(a, Annotation) and a.name.startswith(ADVICE) for a in annotations)


def rewrite(model: Model) -> tuple[Model, dict[int, tuple[int, int]]]:
    """A model with the same optimum, and the unit and phase of the variables that it rescales.

    The number of each constraint's arguments must have been checked.
    """
    first, scaled = screening.rising_term(model), screening.may_have_unit(model)
    if first < 0 and not scaled:
        return model, {}

    # Most models never need these.
    from fzn_solver.parser.editing import Copy
    from fzn_solver.scheduling.dominance import unpacking
    from fzn_solver.scheduling.dominance.derived import Derived
    from fzn_solver.scheduling.dominance.facts import Facts, Unfit
    from fzn_solver.scheduling.dominance.rescaling import Rescaling
    from fzn_solver.scheduling.dominance.sliding import latest_first
    from fzn_solver.scheduling.dominance.unit import find_grids

    calls, domains = unpacking.calls_of(model), unpacking.domains_of(model)
    booleans, goal = unpacking.booleans_of(model), unpacking.objective_of(model)
    objective = goal.index if model.goal and isinstance(goal, Var) else None
    try:
        facts = Facts(calls, domains, booleans)
        latest = None if first < 0 or objective is None else latest_first(facts, first, objective)
        if latest is not None:
            domains[first] = [(facts.low[first], latest)]
            copy = Copy(model)
            copy.set_domain(first, IntSet(domains[first]))
            model = copy.model
        if not scaled:
            return model, {}
        if latest is not None:
            facts = Facts(calls, domains, booleans)
        grids = find_grids(facts, Derived(facts, objective, 1 if model.goal == MINIMIZE else -1))
        return Rescaling(model, facts, grids).copy.model, grids
    except Unfit:
        return model, {}
