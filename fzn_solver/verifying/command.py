"""`pycumul verify`."""

import argparse
import sys
from codecs import BOM_UTF8
from math import inf
from pathlib import Path
from time import monotonic

from fzn_solver.parser.errors import InputError

HEADER = b"pycumul-drcp 1"
PAUSE = 2.0  # seconds between two lines of progress


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("model", type=Path, metavar="MODEL.fzn")
    command.add_argument("certificate", type=Path, metavar="FILE", help="as --proof writes it")


def run(options: argparse.Namespace) -> None:
    print(verify(options.model, options.certificate))


def verify(model: Path, certificate: Path) -> str:
    """What is proved. Raises `InputError` at the first step that does not follow."""
    from fzn_solver.parser.reading import read_model
    from fzn_solver.verifying.checker import Checker
    from fzn_solver.verifying.theory import Invalid, Theory

    with certificate.open("rb") as file:
        check_header(file.readline(100).removeprefix(BOM_UTF8), certificate)
        checker = Checker(Theory(read_model(str(model))))
        number, line, shown = 1, b"", monotonic()
        try:
            for number, line in enumerate(file, 2):
                if not (line.endswith(b"\n") or line.startswith(b"c ")):
                    break
                if not line.isspace():
                    checker.read(line)
                if number % 64 == 0 and monotonic() > shown + PAUSE:
                    shown = monotonic()
                    print(f"% checked {number:,} lines", file=sys.stderr)
        except (Invalid, ValueError, TypeError, IndexError, OverflowError) as error:
            step = line[:60].decode(errors="replace").strip() + " …" * (len(line) > 60)
            reason = error if isinstance(error, Invalid) else "this is no step"
            raise InputError(f"{certificate}:{number}: {reason}: {step!r}") from None
    if checker.bound is None:
        raise InputError(f"{certificate}:{number}: it ends before its conclusion")
    return statement(checker.theory.goal, checker.sign, checker.best, checker.bound)


def check_header(line: bytes, certificate: Path) -> None:
    if not line:
        raise InputError(f"{certificate}: it is empty, as a run that is cut off leaves it")
    if line.split() != HEADER.split():
        is_later = line.split()[:-1] == HEADER.split()[:-1]
        ours = f"of pycumul's, which is UTF-8 with the first line {HEADER.decode()!r}"
        kind = "of a version that this pycumul knows" if is_later else ours
        raise InputError(f"{certificate}: this is no certificate {kind}")


def statement(goal: str, sign: int, best: float, bound: float) -> str:
    """`best` and `bound` are of the objective times `sign`."""
    if bound == inf:
        return "Verified: the model has no solution."
    if goal == "satisfy":
        return "Verified: the model has a solution." if best < inf else "Nothing is proved."
    if best <= bound:
        return f"Verified: the optimum is {sign * best}."
    facts = [f"no solution is {'below' if sign > 0 else 'above'} {sign * bound}"] * (bound > -inf)
    facts += [f"there is a solution of {sign * best}"] * (best < inf)
    return f"Verified: {', and '.join(facts)}." if facts else "Nothing is proved."
