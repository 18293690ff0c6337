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
from fzn_solver.reporting.printer import UNKNOWN, UNSATISFIABLE
from fzn_solver.scheduling.dominance.unpacking import objective_of
from fzn_solver.solving import Run

LEAST_TICKS = 50_000_000
# Multiples of the proof's work. An optimum waits to be printed, and its core is only an extra.
AFTER_NO_SOLUTION = 3.0
AFTER_OPTIMUM = 0.3


def print_core(problem: Problem, run: Run) -> None:
    """Once `run` has been solved with the assumptions."""
    if not run.proved():
        return
    if not run.incumbent.solutions:
        _print_core_of_failure(problem, run)
        return
    objective = objective_of(problem.unassuming)
    is_scaled = problem.scaling is not None and problem.scaling.objective is not None
    # Otherwise, no bound on one of the model's integers says what was refuted.
    is_plain = problem.unassuming.goal and not is_scaled and not problem.is_steered()
    if is_plain and isinstance(objective, Var):
        _print_core_of_optimum(problem, run, objective)


def _print_core_of_failure(problem: Problem, run: Run) -> None:
    model = problem.unassuming
    # The proof must not be lost if the time runs out while the model is loaded.
    rest = terminal.last_words().replace(UNKNOWN, UNSATISFIABLE)
    terminal.say(b"", _line(model, problem.assumptions, []) + rest)
    core = _find_core(Variant(model), problem.assumptions, run, AFTER_NO_SOLUTION)
    terminal.say(_line(model, core, []), rest)


def _print_core_of_optimum(problem: Problem, run: Run, objective: Var) -> None:
    model, incumbent = problem.unassuming, run.incumbent
    best = incumbent.terms.stated_objective(incumbent.sign * incumbent.best)
    is_minimum = incumbent.sign > 0
    better = Variant(model)
    better.add_constraint("int_lt", [objective, best] if is_minimum else [best, objective])
    core = _find_core(better, problem.assumptions, run, AFTER_OPTIMUM)
    bound = f"{model.variable_name(objective.index)} {'<' if is_minimum else '>'} {best}"
    terminal.say(_line(model, core, [bound]), terminal.last_words())


def _find_core(
    variant: Variant, assumptions: list[Var | bool], run: Run, share: float
) -> list[Var | bool]:
    oracle = Oracle(variant.load(assumptions, run.options.settings()))
    by_literal = {oracle.literal(boolean): boolean for boolean in assumptions}
    shrinker = Shrinker(oracle, list(by_literal))
    shrinker.run_within(LEAST_TICKS + int(share * run.tree.engine.ticks))
    if oracle.engine.leaned:  # on the range of unbounded integers, so its cores prove nothing
        return assumptions
    members = set(shrinker.members())
    return [boolean for literal, boolean in by_literal.items() if literal in members]


def _line(model: Model, core: list[Var | bool], bound: list[str]) -> bytes:
    names = [model.variable_name(b.index) if isinstance(b, Var) else str(b).lower() for b in core]
    return f"%%%mzn-core: [{', '.join([*dict.fromkeys(names), *bound])}]\n".encode()
