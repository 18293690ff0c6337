"""`-p`, through the command: answers, enumerations, and workers that die."""

import os
import re
import signal
import subprocess

import psutil
import pytest

from fzn_solver.tools.configuration import find_executable
from tests.differential.projects import RandomProject
from tests.harness import solve

COMMAND = str(find_executable())


def pigeons(count):
    """Solutions come at once, but the proof takes exponential time."""
    lines = [
        f"var 1..{2 * count}: {name} :: output_var;"
        for name in ("end", *map("x{}".format, range(count)))
    ]
    lines += [f"constraint int_ne(x{i},x{j});" for i in range(count) for j in range(i)]
    lines += [f"constraint int_le(x{i},end);" for i in range(count)]
    return "\n".join([*lines, "solve minimize end;"])


def run(text, *flags):
    process = subprocess.run([COMMAND, *flags, "-"], input=text, capture_output=True, text=True)
    assert process.returncode == 0 and process.stderr == "", process.stderr
    return process.stdout


@pytest.fixture
def running(tmp_path):
    """A solver with three workers on a long proof, once it has printed a solution."""
    (tmp_path / "hard.fzn").write_text(pigeons(40))
    command = [COMMAND, "-p", "3", "-i", "-t", "60000", str(tmp_path / "hard.fzn")]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as solver:
        while (line := solver.stdout.readline()) != "----------\n":
            assert line
        workers = psutil.Process(solver.pid).children()
        assert len(workers) == 3
        yield solver, workers
        solver.kill()


def all_gone(workers):
    for worker in workers:
        for _ in range(1000):
            try:
                if worker.status() == psutil.STATUS_ZOMBIE:
                    break
                worker.wait(0.01)
            except psutil.NoSuchProcess:
                break
            except psutil.TimeoutExpired:
                continue
        else:
            return False
    return True


@pytest.mark.parametrize("seed", range(12))
def test_solutions_improve_strictly_up_to_the_optimum(seed):
    text = RandomProject(seed, 12, side_constraints=False).text()
    output = run(text, "-f", "-i", "-p", "4")
    ends = [int(value) for value in re.findall(r"^end = (-?\d+);", output, re.MULTILINE)]
    assert ends == sorted(set(ends), reverse=True)
    assert ends[-1] == solve(text, "-f").incumbent.best
    assert output.endswith("----------\n==========\n")


def test_a_proof_long_enough_for_clauses_to_be_shared():
    output = run(pigeons(9), "-p", "3", "-s")
    assert "end = 9;" in output and "==========" in output
    assert int(re.search(r"failures=(\d+)", output)[1]) > 100


def test_satisfaction():
    text = "var 1..3: x :: output_var; var 1..3: y :: output_var; constraint int_lt(x,y);"
    assert run(text + "solve satisfy;", "-p", "2").count("----------") == 1
    assert "==========" not in run(text + "solve satisfy;", "-p", "2")
    assert run(text + "solve satisfy;", "-p", "2", "-a") == run(text + "solve satisfy;", "-a")
    unsatisfiable = pigeons(6).replace(
        "solve minimize end", "constraint int_le(end,5); solve satisfy"
    )
    assert run(unsatisfiable, "-p", "2") == "=====UNSATISFIABLE=====\n"


def permutations(count):
    names = [f"x{k}" for k in range(count)]
    text = "".join(f"var 1..{count}: {name} :: output_var;" for name in names) + "var bool: hidden;"
    return text + f"constraint fzn_all_different_int([{','.join(names)}]); solve satisfy;"


@pytest.mark.parametrize("workers", ["2", "3", "8"])
def test_workers_share_an_enumeration(workers):
    process = subprocess.run(
        [COMMAND, "-a", "-v", "-p", workers, "-"],
        input=permutations(8),
        capture_output=True,
        text=True,
    )
    *solutions, end = process.stdout.split("----------\n")
    assert (len(solutions), len(set(solutions)), end) == (40320, 40320, "==========\n")
    assert len(set(re.findall(r"worker \d", process.stderr))) == int(workers)


def test_a_shared_enumeration_stops_at_its_count():
    output = run(permutations(8), "-n", "30000", "-p", "2")
    assert (output.count("----------"), "=====" in output) == (30000, False)


def test_an_enumeration_that_lost_a_worker_is_not_complete(tmp_path):
    (tmp_path / "all.fzn").write_text(permutations(8))
    command = [COMMAND, "-a", "-p", "2", str(tmp_path / "all.fzn")]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as solver:
        while not (workers := psutil.Process(solver.pid).children()):
            assert solver.stdout.read(20_000)
        workers[0].kill()
        assert "==========" not in solver.stdout.read()
        assert solver.wait() == 1


def test_the_run_goes_on_when_a_worker_dies(running):
    solver, workers = running
    os.kill(workers[0].pid, signal.SIGKILL)
    assert re.fullmatch(
        r"Warning: worker \d died \(signal 9\); 2 still running\n", solver.stderr.readline()
    )
    assert solver.poll() is None
    solver.terminate()
    assert "==========" not in solver.stdout.read()
    assert solver.wait() == 0


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
def test_no_worker_outlives_the_solver(running, number):
    solver, workers = running
    solver.send_signal(number)
    assert all_gone(workers)


def test_statistics_count_the_work_of_the_workers():
    figures = dict(re.findall(r"mzn-stat: (\w+)=(.*)", run(pigeons(8), "-p", "2", "-s")))
    assert [name for name in ("peakDepth", "nogoods") if int(figures[name]) == 0] == []
    assert float(figures["meanNogoodLength"]) >= 1
    assert int(figures["ticks"]) > 10 * int(figures["nogoods"])
    assert int(figures["ticks"]) / 2 <= int(figures["busiestTicks"]) <= int(figures["ticks"])
    project = RandomProject(0, 12, side_constraints=False).text()
    assert "timetableCalls" in run(project, "-f", "-s")
    assert "timetableCalls" not in run(project, "-p", "2", "-s")


def test_a_parent_that_ignores_its_children():
    output = subprocess.check_output(
        [COMMAND, "-p", "2", "-"],
        input=pigeons(4),
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN),
    )
    assert "end = 4;" in output and output.endswith("==========\n")
