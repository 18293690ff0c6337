"""The benchmarks of the rules, on the example's data."""

import subprocess
import sys

import pytest


@pytest.fixture
def table_rows(pytestconfig):
    def run(script, *arguments):
        command = [sys.executable, pytestconfig.rootpath / "benchmarks" / script, *arguments]
        output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        return [line[2:-2].split(" | ") for line in output.splitlines() if line.startswith("|")]

    return run


def test_twin_algorithms_visit_as_many_nodes(table_rows, examples):
    rows = table_rows("thesis_experiments.py", examples / "rcpsp.dzn", "--time-limit", "20")
    nodes = {(row[0], row[1]): row[2] for row in reversed(rows) if len(row) == 4}
    assert nodes["Algorithm 2", "THETA"] == "0 / 1 / 0"
    assert nodes["Algorithms 2 and 6", "Algorithms 2 and 5"] == "0 / 1 / 0"


def test_rules_are_compared_with_the_timetable(table_rows, examples):
    options = ["--rules", "auto", "--search", "free", "--time-limit", "20"]
    rows = dict(table_rows("rules_with_learning.py", examples / "rcpsp.dzn", *options))
    assert rows["`timetable`"] == "1; 1.00; 1.00"
    assert rows["`auto`"].startswith("1; ")
