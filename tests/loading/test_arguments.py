"""Compiled code checks no bounds, so every predicate must refuse or survive any arguments."""

import random

import pytest

from fzn_solver.loading.predicates import PREDICATES, look_up
from fzn_solver.parser.errors import InputError
from tests.harness import solve

NAMES = [
    name
    for entries in PREDICATES.values()
    for stem in entries
    for name in (stem, f"{stem}_reif", f"{stem}_imp")
    if look_up(name)
]
DECLARATIONS = "var -2..3: x; var {0,2,5}: y; var 1..2: z; var bool: p; var bool: q;\n"
NUMBERS = ["0", "1", "2", "3", "-1"] * 4 + [str(n) for n in (2**31, 2**60, 2**63 - 1, 1 - 2**63)]
SCALARS = {
    "i": NUMBERS,
    "x": NUMBERS + ["x", "y", "z"] * 10,
    "p": ["true", "false"],
    "b": ["true", "false", "p", "q"],
    "s": ["{}", "1..2", "{-1,3}", f"{1 - 2**63}..{2**63 - 1}"],
}
STRANGE = ["1.5", '"text"', "[]", "[x,p]", "[{1}]", "[1.5]", "{1}", "p", "x", "[p]", "[x]"]
SCALARS["o"] = SCALARS["x"]


def argument(chance, letter, length):
    if chance.random() < 0.08:
        return chance.choice(STRANGE)
    if letter.islower():
        return chance.choice(SCALARS[letter])
    length = length if chance.random() < 0.7 else chance.randint(0, 6)
    return f"[{','.join(chance.choices(SCALARS[letter.lower()], k=length))}]"


@pytest.mark.parametrize("name", NAMES)
def test_odd_arguments(name):
    chance = random.Random(name)
    letters = look_up(name).letters
    refused = 0
    for _ in range(80):
        length = chance.randint(0, 3)
        arguments = [argument(chance, letter, length) for letter in letters]
        arguments = arguments[: len(arguments) - (chance.random() < 0.05)]
        text = f"{DECLARATIONS}constraint {name}({','.join(arguments)}); solve satisfy;"
        try:
            run = solve(text)
            # A status that may not be START leaves every dive empty, which proves nothing.
            assert run.tree.complete or run.incumbent.found or name == "fzn_on_restart_status"
        except InputError as error:
            assert str(error).startswith("test.fzn:2:"), text
            refused += 1
        except Exception as error:
            error.add_note(text)
            raise
    assert refused > 0
