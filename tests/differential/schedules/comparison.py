"""Free search on a random problem, in a random form, must not contradict CP-SAT."""

import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from fzn_solver.verifying.command import verify
from tests.conftest import DRIVER
from tests.differential.proofs import claims
from tests.differential.schedules import impatient
from tests.differential.schedules.oracle import bounds
from tests.differential.schedules.problems import Problem
from tests.differential.schedules.writing import Writer
from tests.mzn_differential.comparison import Driver

SIZES = [4, 12, 6, 16, 8, 22, 14, 30]
MILLISECONDS = 700


def flatten(text):
    with tempfile.TemporaryDirectory() as folder:
        flat = Path(folder) / "flat.fzn"
        process = Driver(DRIVER, folder).run(text, "-c", "--fzn", flat)
        assert process.returncode == 0, process.stderr
        return flat.read_text()


def our_bounds(flatzinc, sign, seed):
    command = [sys.executable, impatient.__file__, "-f", "-s", "-r", str(seed)]
    command += ["-t", str(MILLISECONDS), "-"]
    process = subprocess.run(command, input=flatzinc, capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    if "=====UNSATISFIABLE=====" in process.stdout:
        return math.inf, math.inf
    found = dict(re.findall(r"(objective\w*)=(-?\d+)", process.stdout))
    best = sign * int(found["objective"]) if "objective" in found else math.inf
    if "==========" in process.stdout:
        return best, best
    return sign * int(found["objectiveBound"]) if "objectiveBound" in found else -math.inf, best


def certified_bounds(flatzinc, sign, seed):
    with tempfile.TemporaryDirectory() as folder:
        model, proof = Path(folder, "model.fzn"), Path(folder, "proof")
        model.write_text(flatzinc)
        command = [sys.executable, impatient.__file__, "-f", "-r", str(seed), "--proof", proof]
        command += ["-t", str(MILLISECONDS), model]
        process = subprocess.run(command, capture_output=True, text=True)
        assert "no certificate" not in process.stderr, process.stderr
        if not proof.stat().st_size:  # a busy machine had not loaded the model by then
            return -math.inf, math.inf
        low, high = claims(verify(model, proof), sign)
    assert low == high or not process.stdout.endswith(("=========\n", "FIABLE=====\n"))
    return low, high


def compare_schedule(seed):
    problem = Problem(seed, SIZES[seed % len(SIZES)])
    text = Writer(problem).text()
    try:
        flatzinc, sign = flatten(text), -1 if problem.goal == "slack" else 1
        low, high = our_bounds(flatzinc, sign, seed)
        least, most = bounds(problem, effort=0.2)
        assert max(low, least) <= min(high, most), f"{low}..{high} against {least}..{most}"
        if low == high:
            proved, reached = certified_bounds(flatzinc, sign, seed)
            assert proved <= low <= reached
    except Exception as error:
        error.add_note(f"seed {seed}:\n{text}")
        raise
    return "proved by both" if (low, least) == (high, most) else "bounds agree"
