"""Run one solver on one instance. This is all that a cluster's worker does."""

import re
import shlex
import shutil
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from fzn_solver.options import UsageError
from fzn_solver.tools.bench.answers import Answer, read_answer, read_statistics, without_traces
from fzn_solver.tools.bench.instances import Instance
from fzn_solver.tools.bench.process import run_limited
from fzn_solver.tools.configuration import write_configuration

OUR_NAMES = ("pycumul", "org.pycumul.pycumul")
OUTPUT_FLAGS = ["-i", "-s", "--output-mode", "dzn", "--output-objective"]
LABEL = re.compile(r"([\w.+-]+)=(.+)")
PROBE_SECONDS = 30


@dataclass(frozen=True)
class Solver:
    label: str
    name: str  # what `minizinc --solver` takes, or the path of a script
    flags: tuple[str, ...]
    minizinc: str
    script: bytes | None = None

    @classmethod
    def parse(cls, text: str, minizinc: str) -> "Solver":
        """Read `[LABEL=]NAME [FLAG...]`."""
        labelled = LABEL.fullmatch(text)
        try:
            name, *flags = shlex.split(labelled[2] if labelled else text)
        except ValueError:
            raise UsageError(f"expected a solver's name and flags, not {text!r}") from None
        label = labelled[1] if labelled else " ".join([Path(name).name, *flags])
        script = Path(name).read_bytes() if name.endswith(".py") else None
        return cls(label, name, tuple(flags), minizinc, script)

    @property
    def threads(self) -> int:
        match = re.search(r"(?:^| )(?:-p|--parallel) ?([1-9]\d*)", " ".join(self.flags))
        return int(match[1]) if match else 1

    def command(self, folder: Path) -> list[str]:
        """Return the start of a command line; the files that it needs go into `folder`."""
        if self.script is not None:
            script = folder / Path(self.name).name
            script.write_bytes(self.script)
            return [sys.executable, str(script), *self.flags]
        if shutil.which(self.minizinc) is None:
            raise UsageError(f"cannot find {self.minizinc}: see https://www.minizinc.org/software")
        name = write_configuration(folder, private=True) if self.name in OUR_NAMES else self.name
        return [self.minizinc, "--solver", str(name), *self.flags, *OUTPUT_FLAGS]


def solve(solver: Solver, instance: Instance, limit: float) -> Answer:
    with tempfile.TemporaryDirectory(prefix="pycumul-") as folder:
        command = solver.command(Path(folder))
        command += ["--time-limit", str(max(1, round(limit * 1000)))]
        # A model can print anything on standard output, so MiniZinc gets a file for its answers.
        file = Path(folder, "answers.txt")
        file.touch()
        if solver.script is None:
            command += ["--output-to-file", str(file)]
        outcome = run_limited(command + instance.unpack(Path(folder)), limit, file)
    timely, whole = outcome.output.timely, outcome.output.whole
    if solver.script is None:
        timely = without_traces(timely, outcome.file.timely)
        whole = without_traces(whole, outcome.file.whole)
    answer = read_answer(timely)
    answer.seconds = round(outcome.seconds, 3)
    answer.error = outcome.error.replace(f"{folder}/", "") or answer.error
    answer.statistics = read_statistics(whole)
    return answer


def hand_back(checker: Solver, instance: Instance, solution: str, limit: float) -> Answer:
    """Solve the instance with the solution's values as further data."""
    fixed = replace(
        instance,
        files={**instance.files, "solution.dzn": solution.encode()},
        arguments=[*instance.arguments, "solution.dzn"],
    )
    # A variable that the model defines may be in the output too: its value becomes a constraint.
    checker = replace(checker, flags=(*checker.flags, "--allow-multiple-assignments"))
    return solve(checker, fixed, limit)


def probe(solver: Solver) -> None:
    """Refuse a misspelt solver or flag, before it fills the results with errors."""
    with tempfile.TemporaryDirectory(prefix="pycumul-") as folder:
        model = Path(folder, "empty.mzn")
        model.write_text("solve satisfy;\n")
        if solver.script is not None:
            harmless = ["--help"]
        elif solver.name in OUR_NAMES:
            harmless = [str(model)]  # only the solver itself can judge the values of its flags
        else:
            harmless = ["--model-check-only", str(model)]  # a crash is a result, not a refusal
        outcome = run_limited(solver.command(Path(folder)) + harmless, PROBE_SECONDS)
    # Flags that give data, such as `-D n=3`, are in order but do not fit the empty model.
    if outcome.error and "undefined identifier" not in outcome.error:
        raise UsageError(f"cannot run {solver.label!r}: {outcome.error}")
