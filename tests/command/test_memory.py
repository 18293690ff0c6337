"""Running out of memory, under real limits, in each phase of `fzn-pycumul`."""

import resource
import subprocess
import sys

import pytest

from fzn_solver.tools.configuration import find_executable

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")

COMMAND = str(find_executable())
UNKNOWN = "=====UNKNOWN=====\n"
MESSAGE = "fzn-pycumul: out of memory\n"
GAIN = """var 0..9: gain :: output_var;
solve :: int_search([gain], input_order, indomain_min, complete) maximize gain;"""
FIRST = "gain = 0;\n----------\n"

# The command, in which a search finds one solution, and then goes on with other code.
INTERRUPTED = """
import os, psutil, signal, time
from fzn_solver import flatzinc_command, free_search
from fzn_solver.search.annotated import follow

def search_freely(run, worker, search=free_search.FreeSearch.run):
    if worker in {spared}:  # it waits until the other worker has gone
        while len(psutil.Process(first).children()) > 1:
            time.sleep(0.01)
        return search(run, worker)
    builder = run.terms.builder
    if not {spared}:
        builder.restrict(run.tree.incumbent.objective, 0, 0)
        follow(run.tree, run.plan)
{code}

first = os.getpid()
free_search.FreeSearch.run = search_freely
flatzinc_command.main()
"""
IN_COMPILED_CODE = "    while True: builder.boolean()"
IN_PYTHON = "    chain = ()\n    while True: chain = (chain,)"
SWALLOWED = "    try: bytes(1 << 30)\n    except MemoryError: pass"
IN_THE_SYSTEM = "    import mmap; mmap.mmap(-1, 1 << 30)"
WAYS = pytest.mark.parametrize(
    "code",
    [IN_COMPILED_CODE, IN_PYTHON, SWALLOWED, IN_THE_SYSTEM],
    ids=["compiled", "python", "swallowed", "system"],
)


def run(megabytes, text, *flags, command=(COMMAND,)):
    process = subprocess.run(
        [*command, *flags, "-"],
        input=text,
        capture_output=True,
        text=True,
        timeout=60,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2),
    )
    return process.returncode, process.stdout, process.stderr


def interrupted(code, *flags, spared=()):
    script = INTERRUPTED.format(code=code, spared=spared)
    return run(64, GAIN, "-f", *flags, command=(sys.executable, "-c", script))


@pytest.mark.parametrize("megabytes", [24, 28, 40, 64])
def test_while_loading(megabytes):
    text = "".join(f"var 1..500: x{k};" for k in range(500))
    text += f"constraint pycumul_circuit([{','.join(f'x{k}' for k in range(500))}],1);"
    assert run(megabytes, text + "solve satisfy;") == (1, UNKNOWN, MESSAGE)


def test_while_reading():
    assert run(40, " " * (40 << 20) + GAIN) == (1, UNKNOWN, MESSAGE)


@WAYS
@pytest.mark.parametrize("flags", [[], ["-i"]], ids=["withheld", "printed"])
def test_the_best_solution_is_printed_once(code, flags):
    assert interrupted(code, *flags) == (1, FIRST, MESSAGE)


def test_nor_is_it_lost_to_any_other_exception():
    status, output, errors = interrupted("    raise KeyError")
    assert (status, output) == (1, FIRST) and errors.endswith("KeyError\n")


def test_the_statistics_follow():
    status, output, _ = interrupted(IN_COMPILED_CODE, "-s")
    assert status == 1 and output.startswith(FIRST + "%%%mzn-stat: objective=0\n")


@WAYS
def test_in_every_worker(code):
    message = "fzn-pycumul: out of memory in 2 of 2 workers\n"
    assert interrupted(code, "-p", "2") == (1, FIRST, message)


def test_another_worker_may_still_give_the_answer():
    status, output, errors = interrupted(SWALLOWED, "-p", "2", spared=(1,))
    assert (status, output) == (0, "gain = 9;\n----------\n==========\n")
    assert errors == "Warning: out of memory in 1 of 2 workers; the answer is complete\n"


def test_every_worker_is_killed():
    status, output, errors = interrupted("    os.kill(os.getpid(), signal.SIGKILL)", "-p", "2")
    assert (status, output) == (1, FIRST)
    assert errors.splitlines()[-1].startswith("fzn-pycumul: no worker is left: worker ")


@pytest.mark.parametrize("megabytes", [40, 100, 160])
def test_while_drawing(tmp_path, megabytes):
    text = "var 0..9: a :: output_var; constraint fzn_cumulative([a,0],[2,3],[1,1],1);"
    outcome = run(megabytes, text + "solve minimize a;", "--gantt", str(tmp_path / "chart.png"))
    message = "fzn-pycumul: out of memory: no chart was drawn\n"
    assert outcome == (1, "a = 3;\n----------\n==========\n", message)
    assert list(tmp_path.iterdir()) == []
