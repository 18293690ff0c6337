"""How much sooner is the house finished with more builders? One solver run for each answer.

.venv/bin/python examples/hire.py
"""

from datetime import timedelta
from pathlib import Path

import minizinc

import fzn_solver

HERE = Path(__file__).parent


def main() -> None:
    data = (HERE / "house.dzn").read_text(encoding="utf-8")
    house = minizinc.Instance(fzn_solver.solver(), minizinc.Model(HERE / "house.mzn"))
    for builders in range(4, 9):
        with house.branch() as variant:
            variant.add_string(data.replace("size = [ 5, 3 ]", f"size = [ {builders}, 3 ]"))
            result = variant.solve(free_search=True, time_limit=timedelta(seconds=10))
        print(f"{builders} builders: {result.objective} days ({result.status.name})")


if __name__ == "__main__":
    main()
