"""Multi-mode projects, time lags and shops. test_convert.py has what all formats share."""

import re

import fjsplib
import psplib
import pytest

from fzn_solver.options import UsageError
from fzn_solver.tools.convert import read_problem

# The budget pays for one quick mode, which fits beside no other. The slow ones take 6 together.
MM = """PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        2          1           4
   3        3          1           4
   4        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  N 1
------------------------------------------------------------------------
  1      1     0       0    0
  2      1     2       3    5
         2     5       2    1
  3      1     4       3    5
         2     6       2    1
         3     1       9    0
  4      1     0       0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  N 1
    4    7
************************************************************************
"""
# No two tasks overlap. Task 2 starts just 4 after task 1, and task 3 does not fit in between.
SCH = """3 1 0 0
0 1 2 1 3 [0] [0]
1 1 1 2 [4]
2 1 2 1 4 [-4] [2]
3 1 1 4 [2]
4 1 0
0 1 0 0
1 1 3 2
2 1 2 2
3 1 2 2
4 1 0 0
3
"""
# Machine 1 has 6 to do, and need not wait.
JSS = "2 2\n0 3 1 2\n1 4 0 1\n"
TAILLARD = """Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound
2 2 11 12 6 6
Times
3 2
4 1
Machines
1 2
2 1
"""
# Job 1 takes 5 at best, on machines 1 and 2. Job 2 then fits on machine 2, before it.
FJS = "2 3 1.67\n2 2 1 3 3 7 1 2 2\n1 2 1 1 2 3\n"
SAMPLES = {
    "a.mm": (MM, "mrcpsp", 6),
    "a.sch": (SCH, "rcpsp_max", 8),
    "a.jss": (JSS, "jobshop", 6),
    "taillard.jss": (TAILLARD, "jobshop", 6),
    "a.fjs": (FJS, "flexible", 5),
}


@pytest.fixture
def read(tmp_path):
    def run(name, text, suffix=None):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_problem(tmp_path / name, suffix)

    return run


@pytest.mark.parametrize("name", SAMPLES)
def test_the_example_model_finds_the_optimum(read, minizinc, examples, tmp_path, name):
    text, model, optimum = SAMPLES[name]
    (tmp_path / "a.dzn").write_text(read(name, text).as_data())
    output = minizinc(examples / f"{model}.mzn", "a.dzn").stdout
    assert re.search(rf"makespan = {optimum};?\n-+\n=+\n$", output)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_from_windows_gives_the_same_data(read, name):
    text = SAMPLES[name][0]
    saved = text.replace(" ", "\t").replace("\n", " \r\n\r\n").encode("utf-16")
    assert read(name, saved).as_data() == read(name, text).as_data()


def test_psplib_reads_the_same_projects(read, tmp_path):
    ours, theirs = read("a.mm", MM), psplib.parse(tmp_path / "a.mm", "psplib")
    assert ours.modes == [[(m.duration, m.demands) for m in t.modes] for t in theirs.activities]
    assert ours.successors == [[k + 1 for k in task.successors] for task in theirs.activities]
    assert ours.capacities == [resource.capacity for resource in theirs.resources]
    assert ours.kinds == "".join("NR"[resource.renewable] for resource in theirs.resources)

    ours, theirs = read("a.sch", SCH), psplib.parse(tmp_path / "a.sch", "rcpsp_max")
    assert ours.needs == [(t.modes[0].duration, t.modes[0].demands) for t in theirs.activities]
    assert ours.arcs == [
        (number, *arc)
        for number, task in enumerate(theirs.activities)
        for arc in zip(task.successors, task.delays, strict=True)
    ]


def test_fjsplib_reads_the_same_shop(read, tmp_path):
    ours, theirs = read("a.fjs", FJS), fjsplib.read(tmp_path / "a.fjs")
    assert [(operation.job, operation.options) for operation in ours.operations] == [
        (number, [(f"m{machine + 1}", duration) for machine, duration in options])
        for number, job in enumerate(theirs.jobs, 1)
        for options in job
    ]


def test_a_shop_needs_no_suffix(read):
    commented = f"#+++\n instance 2x2\nA small one\n{JSS}+++ EOF +++\n"
    assert read("small", commented) == read("a.jss", JSS)
    assert read("a.txt", FJS.replace(" 1.67", "")) == read("a.fjs", FJS)
    with pytest.raises(UsageError, match=r":3: .*; if this is no job shop, use --format"):
        read("a.txt", JSS.replace("4 0 1", "4 0"))


def test_a_file_that_is_either_shop_needs_the_format(pycumul, tmp_path):
    (tmp_path / "a.txt").write_text("1 2\n1 1 2 5\n")
    assert "use --format" in pycumul("convert", "a.txt", exit_code=1).stderr
    assert "flexible.mzn" in pycumul("convert", "a.txt", "--format", "fjs").stdout


def test_machines_keep_their_numbers(read):
    assert read("a.jss", JSS).machines == ["m0", "m1"]
    assert read("a.jss", "1 2\n2 3 1 2\n").machines == ["m1", "m2"]
    assert read("a.fjs", "1 3\n1 1 0 4\n").machines == ["m0", "m1", "m2"]
    assert read("a.fjs", "1 3\n1 1 2 4\n").machines == ["m1", "m2", "m3"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("a.mm", "   2        2 ", "2 3 ", ":14: expected the end of the line after the demand"),
        ("a.mm", "   3        3 ", "3 2 ", ":16: expected the first row of task 4, found '3'"),
        ("a.mm", "duration  R 1  N 1", "duration N 1 R 1", ":9: expected columns for the"),
        ("a.mm", "\n  R 1  N 1", "\n R 1 D 1", "found a doubly constrained one (D)"),
        ("a.sch", "[-4] [2]", "[-4]", ":4: expected the lag from task 2 to task 4 (in brackets)"),
        ("a.sch", "[4]", "[4.5]", ":3: expected the lag from task 1 to task 2 (a whole number)"),
        ("a.sch", "3 1 0 0", "3 1 2 0", ":1: expected 0 non-renewable resources"),
        ("a.sch", "0 0\n3\n", "0 0\n", ":11: expected the capacities after this line"),
        ("a.jss", "4 0 1", "4 2 1", ":3: expected the machine of step 2 of job 2 (0 to 1)"),
        ("a.jss", "2 2\n", "3 2\n", ":3: expected job 3 after this line, found the end"),
        ("taillard.jss", "2 1\n", f"2 1\n{TAILLARD}", "(a file must hold one instance)"),
        ("a.fjs", "3 7", "3 7.5", ":2: expected duration 2 of operation 1 of job 1 (a whole"),
        ("a.fjs", "\n1 2 1", "\n1 1 1", ":3: expected the end of the line after operation 1"),
    ],
)
def test_faults(read, name, old, new, message):
    with pytest.raises(UsageError, match=re.escape(message)):
        read(name, SAMPLES[name][0].replace(old, new))


@pytest.mark.parametrize("name", SAMPLES)
def test_a_word_that_is_spoilt_lost_or_doubled_is_harmless_or_reported(read, name):
    text = SAMPLES[name][0]
    data = read(name, text).as_data()
    start = text.index("Times") if name == "taillard.jss" else 0  # seeds and bounds are not read
    for word in re.compile(r"\S+").finditer(text, start):
        for new in ("x", "-1", "", f"{word[0]} {word[0]}"):
            variant = text[: word.start()] + new + text[word.end() :]
            try:
                problem = read(name, variant)
                assert problem.as_data() == data or problem.warnings(), variant
            except UsageError as error:
                assert re.fullmatch(r".*:\d+: expected .{5,100}, found .{1,120}", str(error))
