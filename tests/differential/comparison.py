"""Holds the solver's answer on one random model against brute force."""

from fzn_solver.parser.errors import InputError
from tests.differential.models import RandomModel
from tests.differential.proofs import certify, truth
from tests.harness import engine_solutions, evaluated, prepare

NONLINEAR = ("int_pow", "int_times", "int_div", "int_mod")


def compare(seed):
    """Raise if the solver is wrong on this seed's model. Returns a word for what it answered."""
    model = RandomModel(seed)
    try:
        outcome = check(model)
        if outcome in ("proved", "no proof"):
            return f"{outcome}, {certify_model(model)}"
        return outcome
    except Exception as error:
        error.add_note(f"seed {seed}, flags {' '.join(model.flags)}:\n{model.text()}")
        raise


def check(model, search=None):
    """`search`, if given, takes the place of the run's own."""
    learning = "--no-learning" not in model.flags
    try:
        run = prepare(model.text(), *model.flags, audited=learning)
    except InputError:
        if not model.draw.large:
            raise
        return "refused"
    run.tree.enumeration.most_clauses = model.random.choice([0, 2, 1000])
    if model.random.random() < 0.5:
        run.tree.engine.suspect_always()
    search(run) if search else run.solve()
    found = [solution[: len(model.variables)] for solution in run.incumbent.found]
    exact = [v for v in model.variables if v not in model.helpers]  # the others may be half-reified
    assert set(projected(exact, found)) <= set(projected(exact, model.solutions))
    cut_short = 0 < run.options.wanted(model.goal != "satisfy") == len(found)
    # Without learning, the solver cannot tell whether an artificial bound played a part. With it,
    # one may in x = x·x, whose bounds shrink from there.
    nonlinear = any(c.startswith(NONLINEAR) for c in model.constraints)
    excused = model.draw.large or (model.unbounded and (nonlinear or not learning))
    assert cut_short or run.proved() or excused
    complete = run.proved() or not (cut_short or model.draw.large)
    if model.goal == "satisfy":
        check_outputs(model, found, complete)
    else:
        check_objectives(model, found, complete, run.incumbent)
    if learning and not search:
        run.tree.audit.verify(all_engine_solutions(model, run))
    return "cut short" if cut_short else "no proof" if not run.proved() else "proved"


def certify_model(model):
    """With the same search and rules, but one solution is enough, and there is learning."""
    flags = [*["-f"] * ("-f" in model.flags), *model.flags[-4:]]
    try:
        return (
            "verified" if certify(model.text(), known_answer(model), *flags) else "no certificate"
        )
    except InputError as error:
        if not (model.draw.large and "2^6" in str(error)):
            raise
        return "too large to certify"


def known_answer(model):
    return truth(model.goal, [evaluated(model.objective, found) for found in model.solutions])


def projected(variables, solutions):
    return [tuple(solution[v.index] for v in variables) for solution in solutions]


def check_outputs(model, found, complete):
    shown = projected(model.shown, found)
    assert len(set(shown)) == len(shown), "an output came twice"
    if complete:
        assert set(shown) == set(projected(model.shown, model.solutions))


def check_objectives(model, found, complete, incumbent):
    sign = 1 if model.goal == "minimize" else -1
    costs = [sign * evaluated(model.objective, solution) for solution in found]
    assert costs == sorted(set(costs), reverse=True), "a solution was no better than the last"
    possible = [sign * evaluated(model.objective, solution) for solution in model.solutions]
    if possible:
        assert incumbent.bound <= max(min(possible), -(2**60))
    if complete:
        assert costs[-1:] == sorted(possible)[:1]


def all_engine_solutions(model, run):
    """Explanations must hold for every solution, also those that this run had no need to find."""
    if model.goal == "satisfy" and run.tree.complete and model.shown == model.variables:
        return run.incumbent.engine_found
    solutions = engine_solutions(model.text("satisfy"), *model.flags)
    assert model.draw.large or bool(solutions) == bool(model.solutions)
    return solutions
