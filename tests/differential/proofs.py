"""Each answer with its certificate, held against the verifier and against brute force."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

from fzn_solver.certifying.certificate import Certificate
from fzn_solver.loading.loader import load
from fzn_solver.options import parse_options
from fzn_solver.parser.errors import InputError
from fzn_solver.parser.reading import parse_model
from fzn_solver.solving import Run
from fzn_solver.verifying.command import verify
from tests.differential.models import RandomModel
from tests.differential.projects import RandomProject
from tests.harness import Collector, evaluated, solve

NO_SOLUTION = "Verified: the model has no solution."


def certified(text, *flags, tamper=None):
    """The finished run, and its certificate's text. `tamper` gets the terms before the search."""
    options = parse_options([*flags, "-"])
    options.patient = False
    with TemporaryDirectory() as folder, Path(folder, "proof").open("w+b") as file:
        certificate = Certificate(file)
        settings = options.settings() | {"certificate": certificate}
        terms = load(parse_model(text.encode(), "test.fzn"), settings)
        if tamper:
            tamper(terms)
        run = Run(Collector(terms, options.wanted(terms.model.goal != 0)), options)
        run.solve()
        certificate.finish(run.incumbent, run.proved())
        assert not certificate.failure
        file.seek(0)
        return run, file.read().decode()


def verdict(text, proof):
    with TemporaryDirectory() as folder:
        Path(folder, "model.fzn").write_text(text)
        Path(folder, "proof").write_text(proof)
        return verify(Path(folder, "model.fzn"), Path(folder, "proof"))


def truth(model):
    if not model.solutions:
        return NO_SOLUTION
    if model.goal == "satisfy":
        return "Verified: the model has a solution."
    values = [evaluated(model.objective, solution) for solution in model.solutions]
    return f"Verified: the optimum is {(min if model.goal == 'minimize' else max)(values)}."


def with_a_proof_to_make(seed):
    model = RandomModel(seed)
    model.flags = [*["-f"] * (seed % 2), *model.flags[-4:]]
    model.bounded_late = False
    if model.goal == "satisfy" and model.solutions and model.ints:
        model.goal = model.random.choice(["minimize", "maximize"])
    return model


def certify_model(seed):
    model = with_a_proof_to_make(seed)
    if model.draw.large and any(abs(v) >= 2**61 for x in model.variables for v in x.values):
        return "too large"
    text, proof = model.text(), ""
    try:
        try:
            run, proof = certified(text, *model.flags)
        except InputError:
            assert model.draw.large
            return "refused"
        said = verdict(text, proof)
        assert said == truth(model) or not (run.proved() or "optimum" in said), said
    except Exception as error:
        error.add_note(f"seed {seed}, flags {' '.join(model.flags)}:\n{text}\n{proof[:2000]}")
        raise
    return "verified" if said == truth(model) else "no proof"


def certify_project(seed):
    text = RandomProject(seed, 7 + seed % 5).text()
    rules = random.Random(seed).choice(["auto", "auto", "all", "energetic", "not-first-not-last"])
    plain = solve(text, "-f")
    try:
        run, proof = certified(text, "-f", "--cumulative-rules", rules)
        said = verdict(text, proof)
        assert run.proved() and run.incumbent.best == plain.incumbent.best
        optimum = f"Verified: the optimum is {run.incumbent.sign * run.incumbent.best}."
        assert said == (optimum if run.incumbent.found else NO_SOLUTION), said
    except Exception as error:
        error.add_note(f"seed {seed}, {rules}:\n{text}")
        raise
    return "verified"
