import os
import subprocess
import sys
import time

import pytest

from fzn_solver.tools.configuration import find_executable


@pytest.fixture
def start_pycumul(tmp_path):
    """Start the installed `pycumul` command, with `tmp_path` as its home and working folder."""
    started = []

    def start(*arguments):
        command = [find_executable().with_name("pycumul"), *map(str, arguments)]
        environment = {"HOME": str(tmp_path), "PATH": driver_path()}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        started.append(subprocess.Popen(command, cwd=tmp_path, env=environment, text=True, **pipes))
        return started[-1]

    yield start
    for process in started:
        process.terminate()
        process.communicate()


def driver_path():
    """PATH without this Python's own scripts, as when no environment is activated."""
    own = os.path.dirname(sys.executable)
    folders = os.environ["PATH"].split(os.pathsep)
    return os.pathsep.join(f for f in folders if f != own or os.path.exists(f"{f}/minizinc"))


@pytest.fixture
def pycumul(start_pycumul):
    def run(*arguments, exit_code=0):
        process = start_pycumul(*arguments)
        output, errors = process.communicate(timeout=120)
        assert process.returncode == exit_code, errors
        assert "Traceback" not in errors
        return subprocess.CompletedProcess(arguments, exit_code, output, errors)

    return run


@pytest.fixture
def wait_for():
    def wait(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, "the awaited event never came"
            time.sleep(0.02)

    return wait
