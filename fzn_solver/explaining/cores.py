"""The `%%%mzn-core` of a model with assumptions, once search has proved its answer.

All assumptions together are a core. A second engine, in which they are only assumed, gets a
limited amount of work to find a minimal one.
"""

from __future__ import annotations

from fzn_solver.explaining.oracle import Oracle
from fzn_solver.explaining.shrinking import Shrinker
from fzn_solver.explaining.variant import Variant
from fzn_solver.parser.model import Model
from fzn_solver.parser.values import Var
from fzn_solver.problem import Problem
from fzn_solver.reporting import terminal
from fzn_solver.reporting.printer import UNKNOWN
from fzn_solver.scheduling.dominance.unpacking import objective_of
from fzn_solver.solving import Run

LEAST_TICKS = 50_000_000
# Multiples of the proof's work. An optimum waits to be printed, and its core is only an extra.
AFTER_NO_SOLUTION = 3.0
AFTER_OPTIMUM = 0.3


def print_core(problem: Problem, run: Run) -> None:
    """Once `run` has been solved with the assumptions."""
    model, assumptions, incumbent = problem.unassuming, problem.assumptions, run.incumbent
    is_scaled = problem.scaling is not None and problem.scaling.objective is not None
    if incumbent.solutions and (is_scaled or problem.is_steered()):
        return  # no bound on one of the model's integers says what was refuted
    objective = objective_of(model)
    if not run.proved() or (
        incumbent.solutions and not (model.goal and isinstance(objective, Var))
    ):
        return
    variant = Variant(model)
    bound = []
    if incumbent.solutions and isinstance(objective, Var):
        best = incumbent.terms.stated_objective(incumbent.sign * incumbent.best)
        bound = [f"{model.variable_name(objective.index)} {'<>'[incumbent.sign < 0]} {best}"]
        variant.add_constraint("int_lt", [objective, best][:: incumbent.sign])
    else:  # the proof must not be lost if the time runs out while the model is loaded
        proof = _line(model, assumptions, []) + b"=====UNSATISFIABLE=====\n"
        terminal.say(b"", terminal.last_words().replace(UNKNOWN, proof))
    withheld = terminal.last_words()
    share = AFTER_OPTIMUM if bound else AFTER_NO_SOLUTION
    ticks = LEAST_TICKS + int(share * run.tree.engine.ticks)
    oracle = Oracle(variant.load(assumptions, run.options.settings()))
    core = find_core(oracle, assumptions, ticks)
    terminal.say(_line(model, core, bound), withheld.removeprefix(_line(model, assumptions, [])))


def find_core(oracle: Oracle, assumptions: list[Var | bool], ticks: int) -> list[Var | bool]:
    by_literal = {oracle.literal(boolean): boolean for boolean in assumptions}
    shrinker = Shrinker(oracle, list(by_literal))
    shrinker.run_within(ticks)
    if oracle.engine.leaned:
        return assumptions
    members = set(shrinker.members())
    return [boolean for literal, boolean in by_literal.items() if literal in members]


def _line(model: Model, core: list[Var | bool], bound: list[str]) -> bytes:
    names = [model.variable_name(b.index) if isinstance(b, Var) else str(b).lower() for b in core]
    return f"%%%mzn-core: [{', '.join([*dict.fromkeys(names), *bound])}]\n".encode()
