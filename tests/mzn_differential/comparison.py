"""From a seed to a MiniZinc model, and from the driver's answer to a verdict."""

import itertools
import operator
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from random import Random

from fzn_solver.tools.configuration import write_configuration
from tests.mzn_differential.catalogue import GENERATORS
from tests.mzn_differential.drafts import Draft, constant, derived

PATIENCE = 120  # seconds for one model, on a busy machine

# How a call {0} and a Boolean {1} make a constraint, what that means, and how often it is drawn.
CONTEXTS = [
    ("{0}", lambda holds, _: holds, 8),
    ("not ({0})", lambda holds, _: not holds, 2),
    ("{1} <-> ({0})", operator.eq, 3),
    ("{1} -> ({0})", lambda holds, b: holds or not b, 1),
    ("({0}) -> {1}", lambda holds, b: b or not holds, 1),
    ("({0}) \\/ {1}", operator.or_, 1),
    ("if {1} then {0} else not ({0}) endif", operator.eq, 1),
    ("forall (k in 0..1 where bool2int({1}) = k) (k = 0 \\/ ({0}))", lambda h, b: h or not b, 1),
]


class Driver:
    """A MiniZinc binary, set up to run this checkout in a folder of its own."""

    def __init__(self, binary, folder):
        self.binary, self.folder = binary, Path(folder)
        self.solver = write_configuration(self.folder, private=True)
        banner = subprocess.run([binary, "--version"], capture_output=True, text=True, check=True)
        self.version = tuple(map(int, re.search(r"version (\d+)\.(\d+)", banner.stdout).groups()))
        self.generators = [entry for entry in GENERATORS if entry.since <= self.version]

    def run(self, text, *flags):
        path = self.folder / "model.mzn"
        path.write_text(text, encoding="utf-8")
        command = [self.binary, "--solver", self.solver, *flags, path]
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)


@dataclass
class Case:
    text: str
    flags: list[str]
    solutions: dict[tuple, int]  # the objective's value in each
    is_optimising: bool


def draw(seed, driver):
    """Seeds take the generators in turn, so any run of seeds is spread evenly over them."""
    random = Random(seed)
    draft = Draft(random, driver.version)
    entries = [driver.generators[seed % len(driver.generators)]]
    if draft.chance(0.2):
        entries.append(random.choice(driver.generators))
    for entry in entries:
        template, meaning, _ = random.choices(CONTEXTS, [weight for *_, weight in CONTEXTS])[0]
        switch = draft.switch() if "{1}" in template else constant(True)
        draft.post(derived(template, meaning, entry.draw(draft), switch))

    is_optimising = bool(draft.reusable) and draft.chance(0.15)
    weights = {name: random.choice([-2, -1, 1, 3]) for name in draft.reusable if is_optimising}
    objective = " + ".join(f"{weight} * {name}" for name, weight in weights.items())
    annotations = "".join(f":: {annotation} " for annotation in draft.annotations[:1])
    shown = "".join(f'show({text}), " ", ' for text in draft.shown.values())
    lines = [
        *(f'include "{name}.mzn";' for name in sorted(draft.includes)),
        *draft.items,
        f"solve {annotations}{f'minimize {objective}' if is_optimising else 'satisfy'};",
        f'output [{shown}"\\n"];',
    ]
    solutions = {}
    for row in itertools.product(*draft.domains.values()):
        values = dict(zip(draft.domains, row, strict=True))
        if all(condition.value(values) for condition in draft.conditions):
            solutions[row] = sum(weight * values[name] for name, weight in weights.items())
    # Later drivers can leave the hidden value of an absent variable free, which gives repeats.
    repeats = ["--non-unique"] * (driver.version <= (2, 6))
    flags = ["-a", *repeats, *["-f"] * draft.chance(0.5)]
    return Case("\n".join(lines) + "\n", flags, solutions, is_optimising)


def fault(case, process):
    """What is wrong with the driver's answer, if anything."""
    if process.returncode:
        return f"MiniZinc stopped: {process.stderr.split('Error: ', 1)[-1][:600]}"
    *blocks, status = process.stdout.split("----------\n")
    found = [tuple(None if word == "<>" else int(word) for word in b.split()) for b in blocks]
    if wrong := [row for row in found if row not in case.solutions]:
        return f"{wrong[0]} is no solution"
    if len(set(found)) < len(found):
        return "a solution is given twice"
    if case.is_optimising and found:
        if case.solutions[found[-1]] != min(case.solutions.values()):
            return f"{found[-1]} is not optimal"
    elif missed := case.solutions.keys() - set(found):
        return (
            f"{len(missed)} of {len(case.solutions)} solutions are missed, such as {missed.pop()}"
        )
    if status != ("==========\n" if found else "=====UNSATISFIABLE=====\n"):
        return f"the run ends with {status!r}"
    return None


def compare(seed, driver):
    """Raise AssertionError unless the answer is right. Return the kind of answer."""
    case = draw(seed, driver)
    process = driver.run(case.text, *case.flags)
    if driver.version <= (2, 6) and "MiniZinc::simplify_bool_constraint" in process.stderr:
        return "MiniZinc's own assertion fails"  # for Gecode too, before any solver runs
    if complaint := fault(case, process):
        raise AssertionError(f"seed {seed}, {' '.join(case.flags)}: {complaint}\n{case.text}")
    if not case.solutions:
        return "unsatisfiable"
    return "optimum" if case.is_optimising else "all solutions"
