"""benchmarks/minizinc_suite.py, on a suite of two models."""

import subprocess
import sys

HEADER = "/***\n!Test\nexpected: !Result\n  solution: !Solution\n    x: 2\n***/\n"


def test_a_refusal_of_continuous_variables_is_no_failure(pytestconfig, tmp_path):
    (tmp_path / "examples").mkdir()
    (tmp_path / "examples/whole.mzn").write_text(HEADER + "var 1..2: x; constraint x > 1;")
    (tmp_path / "examples/real.mzn").write_text(HEADER + "var 1.0..2.0: x; solve maximize x;")
    script = pytestconfig.rootpath / "benchmarks/minizinc_suite.py"
    output = subprocess.check_output([sys.executable, script, tmp_path], text=True)
    assert sorted(output.splitlines()) == ["    1 floats that cannot be scaled", "    1 listed"]
