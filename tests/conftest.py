"""Fixtures that run the real MiniZinc driver, with this checkout as the solver `pycumul`.

Set MINIZINC to the path of a driver to test with another version than the one on PATH.
"""

import os
import subprocess

import pytest

from fzn_solver.tools.configuration import write_configuration

DRIVER = os.environ.get("MINIZINC", "minizinc")


@pytest.fixture(scope="session")
def minizinc_environment(tmp_path_factory):
    """Environment variables under which `minizinc` finds our solver and none of the user's."""
    home = tmp_path_factory.mktemp("home")
    write_configuration(home / ".minizinc" / "solvers")
    environment = {**os.environ, "HOME": str(home)}
    environment.pop("MZN_SOLVER_PATH", None)
    return environment


@pytest.fixture(scope="session")
def examples(pytestconfig):
    return pytestconfig.rootpath / "examples"


@pytest.fixture
def minizinc(minizinc_environment, tmp_path):
    """`minizinc("-a", model="var 1..3: x;")` runs the driver and returns the finished process.

    Arguments are flags and files; `model` is the text of one more file. The run happens in
    `tmp_path`, and must succeed unless `check=False`.
    """

    def run(*arguments, model=None, solver="pycumul", check=True):
        command = [DRIVER, "--solver", solver, *map(str, arguments)]
        if model is not None:
            (tmp_path / "model.mzn").write_text(model, encoding="utf-8")
            command.append("model.mzn")
        process = subprocess.run(
            command,
            cwd=tmp_path,
            env=minizinc_environment,
            capture_output=True,
            text=True,
            timeout=120,
        )
        if check:
            assert process.returncode == 0, process.stdout + process.stderr
        return process

    return run
