"""python tests/wheel.py: check an installed wheel, with no compiler on PATH and no MiniZinc."""

import subprocess
import sys
from pathlib import Path

from fzn_solver import mznlib

MODEL = """var 0..9: a; var 0..9: b; var 0..9: c; var 0..12: end :: output_var;
constraint fzn_cumulative([a, b, c], [3, 2, 2], [2, 1, 1], 2);
constraint int_lin_le([1, -1], [a, end], -3);
constraint int_lin_le([1, -1], [b, end], -2);
constraint int_lin_le([1, -1], [c, end], -2);
solve minimize end;
"""

if __name__ == "__main__":
    scripts = Path(sys.executable).parent
    for flags in (["-f"], ["-p", "2"]):
        output = subprocess.check_output(
            [scripts / "fzn-pycumul", *flags, "-"], input=MODEL, text=True, env={"PATH": ""}
        )
        assert output == "end = 5;\n----------\n==========\n", output
    assert list(Path(mznlib.__file__).parent.glob("experimental/*/*.mzn"))
    print("The wheel solves.")
