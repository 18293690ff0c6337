"""The statistics of `-s`, as the `minizinc` package hands them on."""

import re
from datetime import timedelta

import minizinc as mzn
import pytest

import fzn_solver


@pytest.mark.parametrize("flags", [{"--cumulative-rules": "all"}, {"-f": True}], ids=str)
def test_every_count_has_a_name_that_arrives_as_a_number(minizinc, examples, flags):
    files = [examples / "rcpsp.mzn", examples / "rcpsp.dzn"]
    words = [word for pair in flags.items() for word in pair if word is not True]
    printed = dict(re.findall(r"%%%mzn-stat: (\w+)=(.*)", minizinc("-s", *words, *files).stdout))
    arrived = mzn.Instance(fzn_solver.solver(), mzn.Model(files)).solve(**flags).statistics
    counts = {name: text for name, text in printed.items() if re.fullmatch(r"-?\d+", text)}
    assert int(counts["timetableCalls"]) > 0
    for name, text in counts.items():
        second_name = name.replace("timetable", "tt")
        assert counts[second_name] == text
        assert type(arrived[second_name]) is int, name
    assert arrived["ttCalls"] == arrived["timetableCalls"].total_seconds()
    assert isinstance(arrived["timetableTime"], timedelta)
