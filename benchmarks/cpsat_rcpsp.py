"""OR-Tools CP-SAT on the data of `examples/rcpsp.mzn`, as a solver for `pycumul bench`.

    pycumul bench examples/rcpsp.mzn DATA... --solver 'benchmarks/cpsat_rcpsp.py -p 1' ...

It needs the `ortools` package. The model is the usual one for CP-SAT: an interval for each task,
a cumulative for each resource, and the precedences.
"""

import argparse
import os
import re
import time
from dataclasses import dataclass
from pathlib import Path

# As for a MiniZinc run, the limit covers loading the solver and building the model.
STARTED = time.monotonic()

from ortools.sat.python import cp_model  # noqa: E402


@dataclass
class Project:
    capacities: list[int]
    durations: list[int]
    demands: list[list[int]]  # by resource, then task
    successors: list[list[int]]  # tasks count from 0


def numbers(text: str) -> list[int]:
    """Read the integers in `text`, with `2..4` standing for 2, 3 and 4."""
    ranges = re.findall(r"(\d+)(?:\s*\.\.\s*(\d+))?", text)
    return [value for low, high in ranges for value in range(int(low), int(high or low) + 1)]


def read_project(path: Path) -> Project:
    text = re.sub(r"%.*", "", path.read_text(encoding="utf-8"))
    fields = dict(re.findall(r"(\w+)\s*=([^;]*)", text))
    durations, demands = numbers(fields["d"]), numbers(fields["rr"])
    size = len(durations)
    sets = re.findall(r"\{[^}]*\}|\d+\s*\.\.\s*\d+", fields["suc"])
    return Project(
        numbers(fields["rc"]),
        durations,
        [demands[first : first + size] for first in range(0, len(demands), size)],
        [[task - 1 for task in numbers(members)] for members in sets],
    )


def build(project: Project) -> tuple[cp_model.CpModel, list[cp_model.IntVar], cp_model.IntVar]:
    model = cp_model.CpModel()
    horizon = sum(project.durations)
    starts = [model.new_int_var(0, horizon - duration, "") for duration in project.durations]
    makespan = model.new_int_var(0, horizon, "")
    intervals = []
    for start, duration, later in zip(starts, project.durations, project.successors, strict=True):
        intervals.append(model.new_fixed_size_interval_var(start, duration, ""))
        for successor in [starts[task] for task in later] or [makespan]:
            model.add(start + duration <= successor)
    for capacity, demands in zip(project.capacities, project.demands, strict=True):
        users = [task for task, demand in enumerate(demands) if demand and project.durations[task]]
        model.add_cumulative([intervals[i] for i in users], [demands[i] for i in users], capacity)
    model.minimize(makespan)
    return model, starts, makespan


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve an RCPSP instance with CP-SAT.")
    parser.add_argument("model", help="not read: the model is built here")
    parser.add_argument("data", type=Path, help="a .dzn file for examples/rcpsp.mzn")
    parser.add_argument("-p", "--parallel", type=int, default=1, help="CP-SAT's workers")
    parser.add_argument("-r", "--random-seed", type=int, default=1)
    parser.add_argument("--time-limit", type=int, required=True, help="in milliseconds")
    options = parser.parse_args()

    model, starts, makespan = build(read_project(options.data))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = options.parallel
    solver.parameters.random_seed = options.random_seed
    spent = time.monotonic() - STARTED
    solver.parameters.max_time_in_seconds = max(0.0, options.time_limit / 1000 - spent)
    status = solver.solve(model)

    statistics: dict[str, float | str] = {
        "method": '"minimize"',
        "initTime": round(spent, 3),
        "solveTime": round(solver.wall_time, 3),
        "failures": solver.num_conflicts,
        "nodes": solver.num_branches,
    }
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        print(f"s = {[solver.value(start) for start in starts]};")
        print(f"makespan = {solver.value(makespan)};")
        print(f"_objective = {solver.value(makespan)};")
        print("----------")
        statistics["objectiveBound"] = round(solver.best_objective_bound)
    endings = {
        cp_model.OPTIMAL: "==========",
        cp_model.INFEASIBLE: "=====UNSATISFIABLE=====",
        cp_model.MODEL_INVALID: "=====ERROR=====",
        cp_model.UNKNOWN: "=====UNKNOWN=====",
    }
    if status in endings:
        print(endings[status])
    for name, value in statistics.items():
        print(f"%%%mzn-stat: {name}={value}", flush=True)


if __name__ == "__main__":
    main()
    os._exit(0)  # CP-SAT is not charged for Python's slow unloading of its libraries
