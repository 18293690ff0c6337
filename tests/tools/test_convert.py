import re

import pytest

from fzn_solver.options import UsageError
from fzn_solver.tools.convert import read_problem

RCP = """5 2
4 3
0 0 0 2 2 3
3 2 1 1 4
5 3 2 1 5
2 1 1 1 5
0 0 0 0
"""
SM = """************************************************************************
jobs (incl. supersource/sink ):  5
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           5
   4        1          1           5
   5        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------------------------------------------------
  1      1     0       0    0
  2      1     3       2    1
  3      1     5       3    2
  4      1     2       1    1
  5      1     0       0    0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2
    4    3
************************************************************************
"""
DATA = """n_res = 2;
rc = [4, 3];
n_tasks = 5;
d = [0, 3, 5, 2, 0];
rr = [| 0, 2, 3, 1, 0
      | 0, 1, 2, 1, 0 |];
suc = [{2, 3}, {4}, {5}, {5}, {}];
"""


def as_data(path):
    return read_problem(path).as_data()


@pytest.mark.parametrize(("name", "text"), [("a.sm", SM), ("a.RCP", RCP)])
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("ascii", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", " \r")]
)
def test_both_formats_give_the_same_data(tmp_path, name, text, encoding, line_end):
    (tmp_path / name).write_bytes(text.replace("\n", line_end).encode(encoding))
    assert as_data(tmp_path / name) == DATA


def test_a_patterson_task_may_take_several_lines(tmp_path):
    (tmp_path / "a.rcp").write_text(RCP.replace("2 2 3\n", "2\n\n 2\n 3\n") + "\x1a")
    assert as_data(tmp_path / "a.rcp") == DATA


def test_patterson_tasks_may_all_be_on_one_line(tmp_path):
    (tmp_path / "a.rcp").write_text("5 2\n4 3\n" + " ".join(RCP.splitlines()[2:]))
    assert as_data(tmp_path / "a.rcp") == DATA


def refusal(path, text):
    path.write_text(text)
    with pytest.raises(UsageError) as caught:
        as_data(path)
    return str(caught.value).removeprefix(str(path))


def test_files_of_no_format(tmp_path):
    assert "use --format with one of sm, rcp" in refusal(tmp_path / "a.txt", RCP)
    assert refusal(tmp_path / "a.rcp", "") == ": the file is empty"
    assert refusal(tmp_path / "a.sm", " \n") == ": the file is empty"
    assert refusal(tmp_path / "a.rcp", SM).startswith(":1: expected the number of tasks")
    assert refusal(tmp_path / "a.sm", RCP).startswith(":7: expected the title PRECEDENCE")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("5 2\n", "5 2 1\n", ":1: expected the end of the line after the numbers of tasks"),
        ("5 2\n", "5\n", ":1: expected the number of resources, found the end of the line"),
        ("5 2\n", "0 2\n", ":1: expected the number of tasks (1 or more), found '0'"),
        ("4 3\n", "4\n", ":2: expected the capacity of resource 2, found the end of the line"),
        ("4 3\n", "4 -3\n", ":2: expected the capacity of resource 2 (0 or more), found '-3'"),
        ("1 4\n", "1 6\n", ":4: expected successor 1 of 1 of task 2 (1 to 5), found '6'"),
        ("5 3 2", "5.5 3 2", ":5: expected the duration of task 3 (a whole number), found '5.5'"),
        ("5 3 2", f"{2**63} 3 2", f":5: expected the duration of task 3 (0 to {2**63 - 1})"),
        ("0 0 0 0\n", "0 0\n", ":7: expected the demand of task 5 for resource 2, found the end"),
        ("0 0 0 0\n", "0 0 0 0\n\n7", ":9: expected the end of the file after task 5, the last"),
        ("3 2 1 1 4", "3 2 1 1 4 4", ":4: expected the end of the line after the successors of"),
        ("3 2 1 1 4", "3 2 1 1", "found '3'; the task starts on line 4"),
    ],
)
def test_faults_in_a_patterson_file(tmp_path, old, new, message):
    assert message in refusal(tmp_path / "a.rcp", RCP.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2   3\n", "2\n", ":6: expected successor 2 of 2 of task 1, found the end of the line"),
        ("2   3\n", "2 3 4\n", ":6: expected the end of the line after the successors of task 1"),
        ("   2        1 ", "   2 3 ", ":7: expected 1 mode for task 2 (the model takes no more)"),
        ("   3        1 ", "   4 1 ", ":8: expected the row of task 3, found '4'"),
        ("   5        1          0\n", "", ":9: expected the row of task 5 after this line"),
        ("  5      1     0       0    0\n", "", ":18: expected the row of task 5 after this line"),
        ("3       2    1", "3 2", ":16: expected the demand of task 2 for resource 2, found the"),
        ("3       2    1", "3 2 1 1", ":16: expected the end of the line after the demand of"),
        ("jobnr. mode duration  R 1  R 2\n", "", ":14: expected the names of the columns of"),
        ("REQUESTS/", "", ":24: expected the title REQUESTS/DURATIONS, found the end"),
        ("\n  R 1  R 2", "\n  R 1  N 1", ":22: expected renewable resources (R), found a non-"),
        ("\n  R 1  R 2", "\n  crew", ":22: expected the names of the resources"),
        ("    4    3\n", "", ":22: expected the capacities after this line"),
        ("    4    3\n", "4 3\n4 3\n", ":24: expected only one row of capacities"),
    ],
)
def test_faults_in_a_psplib_file(tmp_path, old, new, message):
    assert refusal(tmp_path / "a.sm", SM.replace(old, new)).startswith(message)


def damaged(text):
    """Yield the text with each word spoilt, dropped or doubled, and likewise each line."""
    for word in re.finditer(r"\S+", text):
        for new in ("x", "-1", "1_0", "9" * 5000, "", f"{word[0]} {word[0]}"):
            yield text[: word.start()] + new + text[word.end() :]
        yield text[: word.end()]
    for line in re.finditer(r".*\n", text):
        for new in ("", line[0] * 2):
            yield text[: line.start()] + new + text[line.end() :]


@pytest.mark.parametrize(("name", "text"), [("a.sm", SM), ("a.rcp", RCP)], ids=["sm", "rcp"])
def test_any_damage_is_harmless_or_gets_a_line_and_an_expectation(tmp_path, name, text):
    for variant in damaged(text):
        (tmp_path / name).write_text(variant)
        try:
            problem = read_problem(tmp_path / name)
            assert problem.as_data() == DATA or problem.warnings(), variant
        except UsageError as error:
            assert re.fullmatch(r".*:\d+: expected .{5,100}, found .{1,120}", str(error))


def test_the_example_model_takes_the_data(pycumul, minizinc, examples, tmp_path):
    (tmp_path / "a.sm").write_text(SM)
    (tmp_path / "free.rcp").write_text("2 0\n3 1 2\n4 0\n")
    assert pycumul("convert", "a.sm").stdout == DATA
    pycumul("convert", "a.sm", "free.rcp", "--out", "data")
    for name, makespan in [("a", 8), ("free", 7)]:
        output = minizinc(examples / "rcpsp.mzn", f"data/{name}.dzn").stdout
        assert output.endswith(f"makespan = {makespan};\n----------\n==========\n")


def test_a_cycle_gets_a_warning_and_is_converted(pycumul, tmp_path):
    (tmp_path / "a.rcp").write_text(RCP.replace("2 1 1 1 5", "2 1 1 1 1"))
    (tmp_path / "b.sm").write_text(SM.replace("1           4", "1 2"))
    first, second = pycumul("convert", "a.rcp", "b.sm", "--out=.").stderr.splitlines()
    assert "a.rcp:6: warning: the successors form a cycle, 4 -> 1 -> 2 -> 4," in first
    assert "b.sm:7: warning: the successors form a cycle, 2 -> 2," in second
    assert (tmp_path / "a.dzn").read_text() == DATA.replace("{5}, {}]", "{1}, {}]")


def test_other_data_is_not_overwritten(pycumul, tmp_path):
    (tmp_path / "a.sm").write_text(SM)
    (tmp_path / "b.rcp").write_text(RCP)
    (tmp_path / "b.dzn").write_text("mine")
    assert "b.dzn exists" in pycumul("convert", "a.sm", "b.rcp", "--out=.", exit_code=1).stderr
    assert (tmp_path / "b.dzn").read_text() == "mine"
    assert not (tmp_path / "a.dzn").exists()


def test_a_patterson_task_may_start_in_mid_line(pycumul, tmp_path):
    (tmp_path / "a.rcp").write_text("3 1\n2\n0 0 1 2 2 1 1 3\n0 0 0\n")
    assert "suc = [{2}, {3}, {}];" in pycumul("convert", tmp_path / "a.rcp").stdout
