"""`pycumul bench` as a user runs it. Scripts stand in for solvers that misbehave."""

import csv
import fcntl
import json
import os
import signal
import subprocess
import sys
from html.parser import HTMLParser
from importlib.util import find_spec

import psutil
import pytest

from fzn_solver.tools.bench.process import failure

MODEL = 'include "floor.mzn"; int: n; var 0..99: x; constraint above(x, n); solve minimize x;'
INCLUDED = "predicate above(var int: x, int: n) = x >= n;"
SCRIPT = """
import os, pathlib, subprocess, sys, time
if "--help" in sys.argv:
    sys.exit()
here = pathlib.Path({folder!r})
n = int(open(sys.argv[-1]).read().strip("n =;"))
with open(here / "calls", "a") as calls:
    print(n, os.getppid(), file=calls)

def answer(x, proved=True, objective=None):
    print(f"x = {{x}};\\n_objective = {{x if objective is None else objective}};\\n----------")
    print("==========" * proved, flush=True)

def wait_at_gate():
    while not (here / "gate").exists() and here.exists():
        time.sleep(0.02)

print('%%%mzn-stat: method="minimize"')
{body}
"""
CLUSTER = """
import asyncio, signal
from distributed import Scheduler, Worker

async def serve():
    stop = asyncio.Event()
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    async with Scheduler(port=0, **local) as scheduler:
        await Worker(scheduler.address, nthreads=1, **local)
        print(scheduler.address, flush=True)
        await stop.wait()

asyncio.run(serve())
"""
GECODE = "--solver=gecode=gecode -G std"
FILES = ["model.mzn", "set", "--out", "out"]


@pytest.fixture(autouse=True)
def problem(tmp_path):
    (tmp_path / "model.mzn").write_text(MODEL)
    (tmp_path / "floor.mzn").write_text(INCLUDED)
    (tmp_path / "set").mkdir()
    (tmp_path / "set/a.dzn").write_text("n = 5;")


@pytest.fixture
def solvers(tmp_path):
    """Write a script for each `name=body`, and return the arguments that name them."""

    def write(**bodies):
        for name, body in bodies.items():
            (tmp_path / f"{name}.py").write_text(SCRIPT.format(folder=str(tmp_path), body=body))
        return [f"--solver={name}={name}.py" for name in bodies]

    return write


def results(folder, key="solver"):
    with open(folder / "out/results.csv", encoding="utf-8", newline="") as file:
        return {row[key]: row for row in csv.DictReader(file)}


def calls(folder):
    """Return (n, parent's process id) for each run that a script began."""
    path = folder / "calls"
    lines = path.read_text().splitlines() if path.exists() else []
    return [tuple(map(int, line.split())) for line in lines]


def add_data(folder, **values):
    for name, n in values.items():
        (folder / f"set/{name}.dzn").write_text(f"n = {n};")


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_wrong_answers_are_found_and_earn_nothing(pycumul, solvers, tmp_path):
    others = solvers(
        weak="answer(7, proved=False)",
        invalid="answer(4)",
        boastful="answer(6)",
        miscounting="answer(7, objective=5)",
        denying="print('=====UNSATISFIABLE=====')",
    )
    run = pycumul("bench", *FILES, "--time-limit=30", GECODE, *others)
    rows = results(tmp_path)
    assert {name: (row["remark"], float(row["points"])) for name, row in rows.items()} == {
        "gecode": ("", 5),
        "weak": ("", 4),
        "invalid": ("WRONG: the solution violates the model", 0),
        "boastful": ("WRONG: claims that 6 is optimal, but gecode found 5", 0),
        "miscounting": ("WRONG: the solution's objective is 7", 0),
        "denying": ("WRONG: claims that there is no solution, but gecode found 5", 0),
    }
    gecode = rows["gecode"]
    assert (gecode["status"], gecode["objective"], gecode["check"]) == ("optimal", "5", "passed")
    assert float(gecode["stat_solveTime"]) < float(gecode["seconds"])
    assert run.stdout.count("WRONG") == 4
    assert "[run 6/6]" in run.stderr
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert page.index("4 of 6. Wrong answers: 4") < page.index("Scores") < page.index("<li>")


def test_solvers_that_crash_or_hang(pycumul, solvers, tmp_path):
    hanging = """
child = subprocess.Popen(["sleep", "600"], process_group=0)
(here / "child").write_text(str(child.pid))
import signal; signal.signal(signal.SIGTERM, signal.SIG_IGN)
time.sleep(2.5); answer(5); child.wait()
"""
    arguments = solvers(crashing="answer(6, False); sys.exit('error: lost')", hanging=hanging)
    pycumul("bench", *FILES, "--time-limit=1", "--no-check", "--jobs=2", *arguments)
    rows = results(tmp_path)
    assert rows["crashing"]["objective"] == "6"
    assert rows["crashing"]["remark"] == "exit code 1: error: lost"
    assert rows["hanging"]["status"] == "unknown"  # its answer came too late
    assert rows["hanging"]["remark"].startswith("killed")
    assert float(rows["hanging"]["overrun"]) > 1
    assert has_ended(int((tmp_path / "child").read_text()))


def test_resumes_with_nothing_lost_or_run_twice(
    pycumul, start_pycumul, solvers, wait_for, tmp_path
):
    add_data(tmp_path, b=6, c=7)
    solver = solvers(s="n == 5 or wait_at_gate(); answer(n)")
    arguments = ["bench", *FILES, "--time-limit=100", "--no-check", "--jobs=1", *solver]
    journal = tmp_path / "out/runs.jsonl"
    process = start_pycumul(*arguments)
    wait_for(lambda: len(calls(tmp_path)) == 2 and journal.read_text().endswith("\n"))
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 130
    with open(journal, "a") as file:
        file.write('{"format": 1, "key": "cut sh')

    (tmp_path / "gate").touch()
    assert "1 of 3 runs are recorded" in pycumul(*arguments).stderr
    assert [n for n, _ in calls(tmp_path)] == [5, 6, 6, 7]
    assert [json.loads(line)["format"] for line in journal.read_text().splitlines()] == [1, 1, 1]

    add_data(tmp_path, b=8)  # a changed file is a new run
    pycumul(*arguments)
    assert [n for n, _ in calls(tmp_path)] == [5, 6, 6, 7, 8]
    assert [row["objective"] for row in results(tmp_path, "instance").values()] == ["5", "8", "7"]


def test_a_closed_terminal_leaves_no_solver_behind(start_pycumul, solvers, wait_for, tmp_path):
    solver = solvers(s="(here / str(os.getpid())).touch(); wait_at_gate()")
    inherited = signal.signal(signal.SIGHUP, signal.SIG_DFL)  # the tests may run under `nohup`
    process = start_pycumul("bench", *FILES, "--time-limit=100", "--no-check", *solver)
    signal.signal(signal.SIGHUP, inherited)
    wait_for(lambda: any(tmp_path.glob("[0-9]*")))
    process.send_signal(signal.SIGHUP)
    assert process.wait(60) == 130
    assert has_ended(int(next(tmp_path.glob("[0-9]*")).name))


def test_cluster_survives_a_killed_worker(start_pycumul, solvers, wait_for, tmp_path):
    from distributed import LocalCluster

    add_data(tmp_path, b=6, c=7, d=8)
    solver = solvers(s="wait_at_gate(); answer(n)")
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        address = cluster.scheduler_address
        command = [sys.executable, "-m", "dask", "worker", address, "--host=127.0.0.1"]
        command += [
            "--nthreads=1",
            "--no-nanny",
            "--no-dashboard",
            "--dashboard-address=127.0.0.1:0",
        ]
        (tmp_path / "elsewhere").mkdir()
        process = start_pycumul(
            "bench", *FILES, "--time-limit=100", "--scheduler", address, *solver
        )
        assert any(line.startswith("Waiting for a worker") for line in process.stderr)
        place = {"cwd": tmp_path / "elsewhere", "env": {**os.environ, "TMPDIR": str(tmp_path)}}
        workers = [subprocess.Popen(command, **place) for _ in range(2)]
        try:
            wait_for(lambda: len(calls(tmp_path)) == 2)
            assert {parent for _, parent in calls(tmp_path)} == {w.pid for w in workers}
            # From here on, the workers have only what they were sent.
            for path in [*tmp_path.glob("*.mzn"), *tmp_path.glob("set/*"), tmp_path / "s.py"]:
                path.unlink()
            workers[0].kill()
            workers[0].wait()
            (tmp_path / "gate").touch()
            assert process.wait(120) == 0, process.stderr.read()
        finally:
            (tmp_path / "gate").touch()
            for worker in workers:
                worker.kill()
                worker.wait()
    rows = results(tmp_path, "instance").values()
    assert [(row["objective"], row["check"]) for row in rows] == [(n, "passed") for n in "5678"]
    assert len(calls(tmp_path)) == 5
    assert (tmp_path / "out/runs.jsonl").read_text().count('"kind": "run"') == 4


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM], ids=["killed", "shut down"])
def test_a_lost_scheduler_gets_one_line_and_loses_no_run(
    pycumul, start_pycumul, solvers, wait_for, tmp_path, ending
):
    add_data(tmp_path, b=6, c=7)
    solver = solvers(
        s="(here / 'calls').read_text().count('\\n') == 1 or wait_at_gate(); answer(n)"
    )
    arguments = ["bench", *FILES, "--time-limit=100", "--no-check", *solver]
    journal = tmp_path / "out/runs.jsonl"
    environment = {**os.environ, "TMPDIR": str(tmp_path)}
    command = [sys.executable, "-c", CLUSTER]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as cluster:
        try:
            address = cluster.stdout.readline().strip()
            process = start_pycumul(*arguments, "--scheduler", address)
            wait_for(lambda: len(calls(tmp_path)) == 2 and journal.read_text().endswith("\n"))
            cluster.send_signal(ending)
            assert process.wait(60) == 1
        finally:
            (tmp_path / "gate").touch()
            cluster.kill()
    errors = process.stderr.read()
    assert errors.count("\n") == 2, errors
    progress, complaint = errors.splitlines()
    assert progress.startswith("[run 1/3]")
    assert complaint.startswith(f"pycumul: lost the Dask scheduler at {address}; ")
    assert "1 of 3 runs are recorded" in pycumul(*arguments).stderr


TRACES = r"""
int: n; var 0..99: x :: add_to_output;
constraint trace_stdout("x = 0;\n----------\n==========\n=====UNSATISFIABLE=====\n", x >= n);
constraint trace_stdout("no end of line", n < 100);
int: y :: output_only :: add_to_output = trace_stdout("while printing\n", fix(x));
solve minimize x;
"""


def test_what_a_model_prints_is_no_answer(pycumul, tmp_path):
    (tmp_path / "model.mzn").write_text(TRACES)
    add_data(tmp_path, b=100)  # refuted before any solver runs
    driver = os.environ.get("MINIZINC", "minizinc")
    pycumul("bench", *FILES, "--time-limit=30", "--solver=pycumul", "--minizinc", driver)
    rows = results(tmp_path, "instance").values()
    assert [(row["status"], row["objective"], row["check"], row["remark"]) for row in rows] == [
        ("optimal", "5", "passed", ""),
        ("unsatisfiable", "", "", ""),
    ]


def test_bounds_give_gaps_and_contradictions(pycumul, solvers, tmp_path):
    (tmp_path / "bounds.csv").write_text("instance,lower,upper\na,4,5\n")
    arguments = solvers(weak="answer(6, False)", low="answer(3, False)", high="answer(6)")
    run = pycumul(
        "bench", *FILES, "--time-limit=30", "--no-check", "--bounds=bounds.csv", *arguments
    )
    rows = results(tmp_path)
    assert rows["weak"]["above_best"] == "20.0"
    assert "20.00%" in run.stdout
    assert rows["low"]["remark"] == "WRONG: 3 is beyond the known bound 4"
    assert rows["high"]["remark"] == "WRONG: claims that 6 is optimal, but 5 is known"


def test_names_stay_text(pycumul, solvers, tmp_path):
    name = '=1+1,"é"<img src=x>'
    (tmp_path / "set/a.dzn").rename(tmp_path / f"set/{name}.dzn")
    solvers(s="sys.exit('error <b>')")
    pycumul("bench", *FILES, "--time-limit=30", "--no-check", "--solver=s.py <script>")
    assert list(results(tmp_path, "instance")) == [f"'{name}"]

    tags, texts = set(), []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    parser.handle_data = texts.append
    parser.feed((tmp_path / "out/report.html").read_text(encoding="utf-8"))
    assert {"table", "svg"} <= tags
    assert not tags & {"img", "script", "b", "link"}
    assert {f"set/{name}", "s.py <script>"} <= set(texts)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--solver=gecoed"], "cannot run 'gecoed'"),
        (["--solver=gecode --no-such-flag"], "--no-such-flag"),
        (["--solver=pycumul --cumulative-rules timetabel"], "unknown rule 'timetabel'"),
        ([GECODE, GECODE], "same label"),
        (["--solver=missing.py"], "missing.py: No such file"),
        (["--solver="], "expected a solver's name"),
        ([GECODE, "--checker=gecoed"], "or --no-check"),
        ([GECODE, "--minizinc=./absent"], "cannot find ./absent"),
    ],
)
def test_bad_arguments_stop_it_before_any_run(pycumul, arguments, message):
    errors = pycumul("bench", *FILES, "--time-limit=1", *arguments, exit_code=1).stderr
    assert message in errors
    assert errors.count("\n") == 1


def test_names_that_are_not_utf8_stay_distinct(pycumul, solvers, tmp_path):
    add_data(tmp_path, **{os.fsdecode(b"\xe8"): 6, os.fsdecode(b"\xe9"): 7})
    pycumul("bench", *FILES, "--time-limit=30", "--no-check", *solvers(s="sys.exit(1)"))
    assert len(results(tmp_path, "instance")) == 3


def test_flags_may_give_data(pycumul, tmp_path):
    arguments = ["--solver=pycumul -D n=7", "--checker=gecode -G std -D n=7"]
    pycumul("bench", "model.mzn", "--out=out", "--time-limit=30", *arguments)
    [row] = results(tmp_path).values()
    assert (row["objective"], row["check"]) == ("7", "passed")


@pytest.mark.parametrize(
    ("exit_code", "errors", "summary"),
    [
        (-signal.SIGABRT, b"", "killed by SIGABRT"),
        (-50, b"", "killed by signal 50"),
        (1, b"Warning: an old error\n\nno licence\nusage\n", "exit code 1: no licence"),
        (1, b"Warning: no licence\n", "exit code 1: Warning: no licence"),
    ],
)
def test_a_failure_names_its_cause(exit_code, errors, summary):
    assert failure(exit_code, errors) == summary


def test_a_journal_that_is_newer_damaged_or_in_use_is_left_alone(pycumul, tmp_path):
    arguments = ["bench", *FILES, "--time-limit=1", GECODE]
    journal = tmp_path / "out/runs.jsonl"
    journal.parent.mkdir()
    for content, message in [('{"format": 2}\n', "format 2"), ("notes\nmore", ":1: damaged")]:
        journal.write_text(content)
        assert message in pycumul(*arguments, exit_code=1).stderr
        assert journal.read_text() == content
    with open(journal) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert "another experiment" in pycumul(*arguments, exit_code=1).stderr


@pytest.mark.skipif(not find_spec("ortools"), reason="needs the ortools package")
def test_cpsat_solves_the_example(pycumul, examples, tmp_path):
    script = examples.parent / "benchmarks/cpsat_rcpsp.py"
    files = [examples / "rcpsp.mzn", examples / "rcpsp.dzn"]
    pycumul("bench", *files, "--out=out", "--time-limit=60", f"--solver=cpsat='{script}' -p 2")
    row = results(tmp_path)["cpsat"]
    assert (row["status"], row["objective"], row["check"]) == ("optimal", "19", "passed")
