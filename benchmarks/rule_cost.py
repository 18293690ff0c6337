"""The CPU time of one call of each cumulative rule, in both directions of time.

python benchmarks/rule_cost.py --sizes 30 300 3000 --time-limit 10
"""

import argparse
import multiprocessing
import random
from pathlib import Path
from time import process_time

from rule_runs import positive, print_table

from fzn_solver.globals.cumulative.names import RULES
from fzn_solver.globals.cumulative.standalone import Row, Workbench
from fzn_solver.globals.cumulative.suite import post_rules, run_once
from fzn_solver.globals.cumulative.timetable import Timetable

CAPACITY = 20
ENOUGH = 0.1  # seconds of calls
MOST_TASKS = 1_000_000  # over all calls, since each new timetable stays in memory


def instance(size: int) -> list[Row]:
    """A greedy schedule of random tasks, with each window then widened by up to 10 on each side."""
    draw = random.Random(size)
    used = [0] * (10 * size + 10)
    rows = []
    start = 0
    for _ in range(size):
        p, c = draw.randint(1, 10), draw.randint(1, 10)
        start = max(0, start - 20)
        while max(used[start : start + p]) + c > CAPACITY:
            start += 1
        used[start : start + p] = [height + c for height in used[start : start + p]]
        rows.append((start - draw.randint(0, 10), start + p + draw.randint(0, 10), p, c))
    return rows


def seconds_per_call(rule: str, size: int) -> float:
    """Calls repeat on one resource. The timetable is incremental, so each call gets a new one."""
    bench = Workbench(CAPACITY, instance(size))
    suite = post_rules(bench.builder, bench.tasks, [] if rule == "timetable" else [rule])
    calls, seconds = 0, 0.0
    while seconds < ENOUGH and calls * size < MOST_TASKS:
        batch = [Timetable(bench.tasks) if rule == "timetable" else suite for _ in range(calls + 1)]
        began = process_time()
        consistent = all(map(run_once, batch))
        seconds += process_time() - began
        calls += len(batch)
        if not consistent:
            raise RuntimeError(f"{rule} failed on tasks that have a schedule")
    return seconds / calls


def measure(rule: str, size: int, limit: float) -> float | None:
    with multiprocessing.Pool(1) as pool:  # so that a long call can be ended
        try:
            return pool.apply_async(seconds_per_call, (rule, size)).get(limit)
        except multiprocessing.TimeoutError:
            return None


def shown(seconds: float) -> str:
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{float(f'{seconds * scale:.2g}'):g} {unit}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", type=positive, default=[30, 300, 3000])
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each figure")
    parser.add_argument("--plot", type=Path, help="an .svg or .png file")
    options = parser.parse_args()
    if options.plot:
        import rule_plots  # fails now, rather than after the runs

    limit = options.time_limit
    costs = {rule: {n: measure(rule, n, limit) for n in options.sizes} for rule in RULES}
    print_table(
        "CPU time of a call",
        ["Rule", *(f"{size:,} tasks" for size in options.sizes)],
        (
            [f"`{rule}`", *("timed out" if s is None else shown(s) for s in row.values())]
            for rule, row in costs.items()
        ),
    )
    if options.plot:
        curves = {
            rule: ([float(n) for n, s in row.items() if s], [s for s in row.values() if s])
            for rule, row in costs.items()
        }
        rule_plots.draw(options.plot, {"": curves}, "tasks", "seconds per call", steps=False)


if __name__ == "__main__":
    main()
