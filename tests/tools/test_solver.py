"""Each way in to the solver, end to end: the examples, Python, charts and experiments."""

import asyncio
import random
import re
import signal
import subprocess
import sys
from datetime import timedelta

import minizinc as mzn
import pytest

import fzn_solver

OPTIMA = {
    "flexible": "makespan = 19",
    "house": "finish = 34",
    "jobshop": "makespan = 56",
    "mrcpsp": "makespan = 12;",
    "multimode": "finish = 15",
    "rcpsp": "makespan = 19;",
    "rcpsp_max": "makespan = 11;",
    "workshop": "weighted lateness = 17",
}


def endless_model():
    """A schedule that is easy to find, with an objective whose optimum no solver proves soon."""
    draw = random.Random(1)
    durations, demands, weights = ([draw.randint(1, 9) for _ in range(60)] for _ in range(3))
    return f"""
        include "cumulative.mzn";
        array [1..60] of var 0..600: start;
        constraint cumulative(start, {durations}, {demands}, 17);
        solve :: int_search(start, smallest, indomain_min)
        minimize sum (i in 1..60) ({weights}[i] * start[i]);
    """


def instance(text):
    model = mzn.Model()
    model.add_string(text)
    return mzn.Instance(fzn_solver.solver(), model)


@pytest.fixture
def house(examples):
    return instance((examples / "house.mzn").read_text() + (examples / "house.dzn").read_text())


@pytest.mark.parametrize("flags", [[], ["-f"]])
@pytest.mark.parametrize("name", OPTIMA)
def test_examples(minizinc, examples, name, flags):
    output = minizinc(*flags, examples / f"{name}.mzn", examples / f"{name}.dzn").stdout
    assert output.endswith(f"{OPTIMA[name]}\n----------\n==========\n")


def test_every_example_model_is_tested(examples):
    assert {path.stem for path in examples.glob("*.mzn")} == set(OPTIMA)


def test_example_script(examples, tmp_path):
    command = [sys.executable, examples / "hire.py"]
    output = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert re.findall(r"(\d+) days \(OPTIMAL", output) == ["18", "14", "14", "13"]


def test_the_python_manual_runs(examples, tmp_path):
    manual = (examples.parent / "docs/python.md").read_text()
    code = "\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL))
    (tmp_path / "examples").symlink_to(examples)
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert output.startswith("OPTIMAL_SOLUTION 34 [")
    assert ">garden<" in (tmp_path / "house.svg").read_text()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"free_search": True, "random_seed": 7},
        {"processes": 2},
        {"--no-learning": True},
        {"--cumulative-rules": "timetable"},
    ],
    ids=str,
)
def test_python_solve(house, options):
    result = house.solve(**options)
    assert (result.status, result.objective) == (mzn.Status.OPTIMAL_SOLUTION, 34)
    assert result.statistics["objective"] == result.statistics["objectiveBound"] == 34
    assert isinstance(result.statistics["solveTime"], timedelta)


def test_python_all_solutions():
    pairs = instance("var 1..3: x; var 1..3: y; constraint x < y;")
    result = pairs.solve(all_solutions=True)
    assert result.status == mzn.Status.ALL_SOLUTIONS
    assert sorted((each.x, each.y) for each in result.solution) == [(1, 2), (1, 3), (2, 3)]
    assert len(pairs.solve(nr_solutions=2)) == 2


def test_python_intermediate_solutions(house):
    async def objectives():
        results = house.solutions(intermediate_solutions=True)
        return [result.objective async for result in results if result.solution]

    found = asyncio.run(objectives())
    assert len(found) > 1
    assert found == sorted(set(found), reverse=True)
    assert found[-1] == 34


def test_python_time_limit_with_a_chart(tmp_path, wait_for):
    chart = tmp_path / "out.svg"
    result = instance(endless_model()).solve(
        time_limit=timedelta(seconds=2), **{"--gantt": str(chart)}
    )
    assert result.status == mzn.Status.SATISFIED
    wait_for(chart.exists)
    assert "start[60]" in chart.read_text()


def test_python_reports_a_bad_flag_value(house):
    with pytest.raises(mzn.MiniZincError, match="must end in"):
        house.solve(**{"--gantt": "out.pdf"})


def test_chart_arrives_after_ctrl_c(minizinc_environment, tmp_path, wait_for):
    (tmp_path / "model.mzn").write_text(endless_model())
    command = ["minizinc", "--solver", "pycumul", "-i", "--gantt", "out.png", "model.mzn"]
    with subprocess.Popen(
        command, cwd=tmp_path, env=minizinc_environment, stdout=subprocess.PIPE
    ) as process:
        assert process.stdout.readline().startswith(b"start")
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)
    wait_for((tmp_path / "out.png").exists)
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_bad_chart_path_is_reported_before_solving(minizinc):
    process = minizinc("-i", "--gantt", "absent/out.svg", model=endless_model(), check=False)
    assert process.returncode != 0
    assert "its folder does not exist" in process.stderr
    assert "----------" not in process.stdout


def test_bench_finds_pycumul_without_an_install(pycumul, examples):
    files = [examples / "jobshop.mzn", examples / "jobshop.dzn"]
    run = pycumul("bench", *files, "--solver=pycumul -f", "--time-limit=60", "--out=out")
    assert "optimal 56" in run.stderr
    assert "!" not in run.stdout
