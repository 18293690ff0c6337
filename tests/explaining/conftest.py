import subprocess
import sys
from pathlib import Path

import pytest

from fzn_solver.explaining.flattening import Question
from fzn_solver.explaining.inquiry import Inquiry
from tests.conftest import DRIVER


@pytest.fixture
def explain(tmp_path, monkeypatch):
    """`explain(text)` returns the report on a model, which is written to `model.mzn`."""
    monkeypatch.chdir(tmp_path)

    def run(text, better_than=None, offer=lambda report: None):
        Path("model.mzn").write_text(text, encoding="utf-8")
        question = Question([Path("model.mzn")], better_than=better_than, driver=DRIVER)
        inquiry = Inquiry(question, lambda line: None, offer)
        return inquiry.explain(inquiry.flatten())

    return run


@pytest.fixture
def command(tmp_path):
    """Runs `pycumul explain` in `tmp_path`, and returns the finished process."""

    def run(*arguments):
        program = [Path(sys.executable).with_name("pycumul"), "explain", "--minizinc", DRIVER]
        return subprocess.run(
            [*program, *map(str, arguments)],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=120,
        )

    return run
