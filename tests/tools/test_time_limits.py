"""`--time-limit` means the same to each command that takes it."""

import pytest

COMMANDS = {
    "bench": (["--solver=pycumul", "--no-check", "--out=out"], "1/1"),
    "chart": ([], "Wrote house.svg"),
    "explain": ([], "has a solution"),
}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_limit_beyond_32_bits_of_milliseconds_is_a_long_one(pycumul, examples, name):
    flags, success = COMMANDS[name]
    files = examples / "house.mzn", examples / "house.dzn"
    assert success in pycumul(name, *files, *flags, "--time-limit=3e6").stdout


@pytest.mark.parametrize(("name", "limit"), [("bench", "0"), ("chart", "nan"), ("explain", "soon")])
def test_a_bad_limit_is_refused_in_the_same_words(pycumul, name, limit):
    errors = pycumul(name, "model.mzn", f"--time-limit={limit}", exit_code=2).stderr
    assert f"expected a positive number of seconds, not {limit}" in errors
