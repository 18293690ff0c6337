"""`fzn-pycumul` as a process: flags, the output protocol, errors, signals and pipes."""

import itertools
import os
import re
import signal
import subprocess

import pytest

from fzn_solver import __version__
from fzn_solver.tools.configuration import find_executable

COMMAND = str(find_executable())
THREE = "var 1..3: x :: output_var; solve :: int_search([x], input_order, indomain_min, complete) "
SATISFY, MAXIMIZE = THREE + "satisfy;", THREE + "maximize x;"
ONE, TWO, LAST = (f"x = {x};\n----------\n" for x in (1, 2, 3))
COMPLETE, UNKNOWN = "==========\n", "=====UNKNOWN=====\n"
STOPS = pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=["INT", "TERM"])


def run(text, *flags):
    command = [COMMAND, *flags, "-"]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=60)


@pytest.fixture
def start():
    """Starts the command on pipes. With a text, that is all its input."""
    processes = []

    def started(text, *arguments):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        processes.append(subprocess.Popen([COMMAND, *arguments], text=True, **pipes))
        if text is not None:
            processes[-1].stdin.write(text)
            processes[-1].stdin.close()
        return processes[-1]

    yield started
    for process in processes:
        process.kill()
        process.wait()


def statistics(output):
    assert output.endswith("%%%mzn-stat-end\n")
    return dict(re.findall(r"^%%%mzn-stat: (\w+)=(.+)$", output, re.MULTILINE))


def pigeons(goal, count=20):
    """They fit in as many holes at once. To see that one fewer will not do takes very long."""
    text = f"var 1..{count}: x :: output_var;"
    text += "".join(f"var 1..{count}: p{i};" for i in range(count))
    text += "".join(f"constraint int_le(p{i}, x);" for i in range(count))
    for i, j in itertools.combinations(range(count), 2):
        text += f"constraint int_ne(p{i}, p{j});"
    if goal == "satisfy":
        return text + f"constraint int_le(x, {count - 1}); solve satisfy;"
    return text + "solve :: int_search([x], input_order, indomain_max, complete) minimize x;"


@pytest.mark.parametrize(
    ("text", "flags", "output"),
    [
        (SATISFY, "", ONE),
        (SATISFY, "-i", ONE),
        (SATISFY, "-a", ONE + TWO + LAST + COMPLETE),
        (SATISFY, "-n 2", ONE + TWO),
        (SATISFY, "-a -n 3", ONE + TWO + LAST),
        (SATISFY, "-n 3 --no-learning", ONE + TWO + LAST),
        (SATISFY, "-n 4", ONE + TWO + LAST + COMPLETE),
        (SATISFY, "-n 0 -r -7 -t 600000", ONE + TWO + LAST + COMPLETE),
        (MAXIMIZE, "", LAST + COMPLETE),
        (MAXIMIZE, "-f", LAST + COMPLETE),
        (MAXIMIZE, "-a", ONE + TWO + LAST + COMPLETE),
        (MAXIMIZE, "-i", ONE + TWO + LAST + COMPLETE),
        (MAXIMIZE, "-n 2", ONE + TWO),
        (THREE + "minimize 5;", "", ONE + COMPLETE),
        ("var 1..0: x; solve satisfy;", "", "=====UNSATISFIABLE=====\n"),
        ("constraint bool_eq(true, false); solve minimize 1;", "", "=====UNSATISFIABLE=====\n"),
        ("solve satisfy;", "-a", "----------\n" + COMPLETE),
    ],
)
def test_protocol(text, flags, output):
    process = run(text, *flags.split())
    assert (process.stdout, process.stderr, process.returncode) == (output, "", 0)


def test_forms_of_output():
    text = """var bool: b :: output_var = true; var -5..-5: x :: output_var;
        array [1..0] of var int: none :: output_array([1..0]) = [];
        array [1..2] of var int: row :: output_array([0..0, 3..4]) = [x, -9223372036854775807];
        solve satisfy;"""
    assert run(text, "-a").stdout.splitlines() == [
        "b = true;",
        "x = -5;",
        "none = array1d(1..0, []);",
        "row = array2d(0..0, 3..4, [-5, -9223372036854775807]);",
        "----------",
        "==========",
    ]


def test_json_input():
    text = """{"variables": {"x": {"type": "int", "domain": [[1, 3]]}}, "arrays": {},
        "constraints": [{"id": "int_ne", "args": ["x", 3]}], "output": ["x"],
        "solve": {"method": "maximize", "objective": "x"}, "version": "1.0"}"""
    assert run(text).stdout == TWO + COMPLETE


def test_statistics_and_log():
    process = run(MAXIMIZE, "-s", "-v")
    assert process.stdout.startswith(LAST + COMPLETE + "%%%mzn-stat: ")
    figures = statistics(process.stdout)
    assert figures["objective"] == figures["objectiveBound"] == figures["nSolutions"] == "3"
    standard = "nodes failures restarts variables propagators propagations peakDepth nogoods"
    assert all(figures[name].isdigit() for name in standard.split())
    assert float(figures["initTime"]) > 0 <= float(figures["solveTime"])
    assert re.findall(r"objective +(\d)", process.stderr)[:3] == ["1", "2", "3"]


def test_an_artificial_bound_is_no_proof():
    process = run(f"var int: x; constraint int_lt({2**60}, x); solve satisfy;")
    assert process.stdout == UNKNOWN
    assert "±2^60" in process.stderr


def test_help_and_version():
    assert run("", "--version").stdout == f"pycumul {__version__}\n"
    assert run("", "--help").stdout.startswith("usage: fzn-pycumul")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--fast", "unknown flag --fast"),
        ("-n many", "-n needs an integer"),
        ("-t -1", "-t must be at least 0"),
        ("-p 0", "-p must be at least 1"),
        ("other.fzn", "one file at a time"),
    ],
)
def test_bad_flags(flags, message):
    process = run(SATISFY, *flags.split())
    assert (process.stdout, process.returncode) == ("", 2)
    assert re.fullmatch(f"fzn-pycumul: {message}.*\n", process.stderr)


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("constraint int_le(x,", ":2:"),
        ("constraint int_le(x, y); solve satisfy;", ":2:.*y"),
        ("constraint mystery(x); solve satisfy;", ":2: mystery: unknown predicate"),
        ("constraint int_le(x); solve satisfy;", ":2: int_le: takes 2 arguments, not 1"),
        ("constraint int_le(x, true); solve satisfy;", ":2: int_le: argument 2 must be an integer"),
        ("constraint int_lin_le([1, 2], [x], 0); solve satisfy;", ":2: int_lin_le: .*length"),
        (f"constraint int_max(x, {2**62}, x); solve satisfy;", ":2: int_max: .*2\\^60"),
        (f"var {2**61}..{2**62}: far; solve satisfy;", ":2: far: .*2\\^60"),
        (f"solve minimize {2**62};", ".*objective.*2\\^60"),
        ("solve minimize {1, 2};", ".*objective"),
        ("var float: f; solve satisfy;", ":2: `f` is a continuous variable"),
        ("constraint float_le(1.0, x); solve satisfy;", ":2: float_le: argument 2 must be a float"),
        ("var set of 1..3: s; solve satisfy;", ":2:.*nosets"),
        ('include "globals.mzn";', ":2:.*this is MiniZinc"),
    ],
)
def test_bad_input_gets_one_line(rest, message):
    process = run("var 1..3: x;\n" + rest)
    assert (process.stdout, process.returncode) == ("", 1)
    assert re.fullmatch(f"fzn-pycumul: <stdin>{message}.*\n", process.stderr)


@pytest.mark.parametrize("flags", [[], ["-f"], ["--no-learning"]], ids=str)
def test_time_limit_in_search(flags):
    # The linear relaxation refutes twenty within the limit.
    process = run(pigeons("satisfy", 60), "-t", "150", "-s", *flags)
    assert process.stdout.startswith(UNKNOWN)
    assert (statistics(process.stdout)["nSolutions"], process.returncode) == ("0", 0)


def test_time_limit_in_propagation():
    """The bounds would try each divisor of this prime."""
    text = f"""var 2..{2**58}: x; var 2..{2**58}: y; constraint int_times(x, y, {2**59 - 55});
        solve satisfy;"""
    assert run(text, "-t", "150").stdout == UNKNOWN


def test_time_limit_while_reading(start):
    process = start(None, "-t", "50", "-s", "-")
    output = process.stdout.read()
    assert output.startswith(UNKNOWN)
    assert (statistics(output)["nodes"], process.wait()) == ("0", 0)


@STOPS
def test_signal_while_reading(start, stop, tmp_path):
    os.mkfifo(tmp_path / "slow.fzn")
    process = start(None, str(tmp_path / "slow.fzn"))
    with open(tmp_path / "slow.fzn", "w"):  # returns once the solver has opened it too
        process.send_signal(stop)
        assert (process.stdout.read(), process.stderr.read(), process.wait()) == (UNKNOWN, "", 0)


@STOPS
def test_signal_gives_the_withheld_solution(start, stop):
    process = start(pigeons("minimize"), "-v", "-s", "-")
    assert any(re.search(r"objective +20", line) for line in process.stderr)
    process.send_signal(stop)
    output = process.stdout.read()
    assert output.startswith("x = 20;\n----------\n%%%mzn-stat: ")
    assert (statistics(output)["objective"], process.wait()) == ("20", 0)


@STOPS
def test_a_long_answer_reaches_a_driver_that_waits_for_standard_error(start, stop):
    """As MiniZinc 2.6 does once it is signalled, while a full pipe holds the solver up."""
    zeros = f"array [1..50000] of var int: z :: output_array([1..50000]) = {[0] * 50000};"
    process = start(zeros + pigeons("minimize"), "-i", "-")
    assert process.stdout.read(4) == "z = "
    process.send_signal(stop)
    assert process.stderr.readline() == "\n"
    assert process.stdout.read().endswith("x = 20;\n----------\n")


def test_solutions_are_flushed_and_not_repeated(start):
    process = start(pigeons("minimize"), "-i", "-")
    assert process.stdout.readline() + process.stdout.readline() == "x = 20;\n----------\n"
    process.terminate()
    assert (process.stdout.read(), process.wait()) == ("", 0)


def test_a_closed_pipe_ends_the_run_quietly(start):
    process = start("var int: x :: output_var; solve satisfy;", "-a", "-")
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 0)


def test_a_closed_log_loses_no_answer(start):
    process = start(None, "-v", "-")
    process.stderr.close()
    process.stdin.write(MAXIMIZE)
    process.stdin.close()
    assert (process.stdout.read(), process.wait()) == (LAST + COMPLETE, 0)


def test_an_empty_chart_name_means_no_chart():
    assert run(SATISFY, "--gantt", "").stdout == ONE
    missing = subprocess.run([COMMAND, "-", "--gantt"], capture_output=True, text=True)
    assert (missing.returncode, missing.stderr) == (2, "fzn-pycumul: --gantt needs a value\n")
