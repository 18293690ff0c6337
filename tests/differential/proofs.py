"""Each proof is made again with a certificate, and the verifier must state the known answer."""

import re
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from fzn_solver.certifying.certificate import Certificate
from fzn_solver.loading.loader import load
from fzn_solver.options import parse_options
from fzn_solver.parser.reading import parse_model
from fzn_solver.solving import Run
from fzn_solver.verifying.command import verify
from tests.harness import Collector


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
        assert not certificate.failure, certificate.failure
        file.seek(0)
        return run, file.read().decode()


def verdict(text, proof):
    with TemporaryDirectory() as folder:
        Path(folder, "model.fzn").write_text(text)
        Path(folder, "proof").write_text(proof)
        return verify(Path(folder, "model.fzn"), Path(folder, "proof"))


def truth(goal, objectives):
    """What the verifier should say, given the objectives of the solutions, or of the best."""
    if not objectives:
        return "Verified: the model has no solution."
    if goal == "satisfy":
        return "Verified: the model has a solution."
    return f"Verified: the optimum is {(min if goal.startswith('min') else max)(objectives)}."


def claims(said, sign=1):
    """The least and the greatest value that the optimum times `sign` can have."""
    if "no solution." in said:
        return inf, inf
    low = re.search(r"(?:optimum is|below|above) (-?\d+)", said)
    high = re.search(r"(?:optimum is|solution of) (-?\d+)", said)
    return sign * int(low[1]) if low else -inf, sign * int(high[1]) if high else inf


def certify(text, expected, *flags):
    """Whether the answer was proved. If an unbounded variable prevents it, less may be claimed."""
    run, proof = certified(text, *flags)
    try:
        said = verdict(text, proof)
        assert said == expected or not (run.proved() or "optimum" in said), said
        sign = -1 if "maximize" in text else 1
        (low, high), (least, most) = claims(said, sign), claims(expected, sign)
        assert low <= least and most <= high, said
    except Exception as error:
        error.add_note(f"with {' '.join(flags)}, the certificate begins:\n{proof[:2000]}")
        raise
    return said == expected
