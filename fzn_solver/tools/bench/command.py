"""The arguments of `pycumul bench`, and its steps from them to the reports."""

import argparse
import os
import sys
from pathlib import Path

from fzn_solver.options import UsageError
from fzn_solver.tools.arguments import add_driver, seconds
from fzn_solver.tools.bench import journal, report, tables
from fzn_solver.tools.bench.bounds import match_bounds, read_bounds
from fzn_solver.tools.bench.experiment import Experiment
from fzn_solver.tools.bench.instances import find_instances
from fzn_solver.tools.bench.pools import cluster_pool, local_pool
from fzn_solver.tools.bench.scoring import Result
from fzn_solver.tools.bench.solvers import Solver

# Gecode's own library is wrong on tasks of zero duration; the standard decompositions are not.
DEFAULT_CHECKER = "gecode -G std"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "paths",
        nargs="+",
        type=Path,
        metavar="PATH",
        help="a model and its data files or folders; or folders like the Challenge archive's",
    )
    add(
        "--solver",
        action="append",
        required=True,
        metavar="'[LABEL=]NAME [FLAGS]'",
        help="a MiniZinc solver, an .msc file or a .py script; repeat it for each solver",
    )
    add("--time-limit", type=seconds, required=True, metavar="SECONDS", help="with flattening")
    add(
        "--out", type=Path, required=True, metavar="DIR", help="for the results; reuse it to resume"
    )
    only = parser.add_mutually_exclusive_group().add_argument
    only("--smallest", action="store_true", help="only the smallest instance of each problem")
    only("--median", action="store_true", help="only the instance of median size of each problem")
    add("--bounds", type=Path, metavar="CSV", help="best known bounds: instance,lower,upper")
    add_driver(parser)
    checking = parser.add_mutually_exclusive_group().add_argument
    checking(
        "--checker",
        default=DEFAULT_CHECKER,
        metavar="'NAME [FLAGS]'",
        help="the solver that checks each final solution (default: %(default)s)",
    )
    checking("--no-check", action="store_true", help="leave the solutions unchecked")
    place = parser.add_mutually_exclusive_group().add_argument
    place("--jobs", type=count, metavar="N", help="runs at once (default: as the cores allow)")
    place("--scheduler", metavar="ADDRESS", help="run on the workers of this Dask scheduler")


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a positive whole number, not {text}")
    return int(text)


def bench(options: argparse.Namespace) -> None:
    instances = find_instances(options.paths, options.smallest, options.median)
    solvers = [Solver.parse(text, options.minizinc) for text in options.solver]
    if len({solver.label for solver in solvers}) < len(solvers):
        raise UsageError("two solvers have the same label: write --solver 'LABEL=NAME FLAGS'")
    checker = None if options.no_check else Solver.parse(options.checker, options.minizinc)
    bounds = {}
    if options.bounds:
        bounds = match_bounds(read_bounds(options.bounds), instances)
        print(f"{len(bounds)} of {len(instances)} instances have known bounds", file=sys.stderr)

    options.out.mkdir(parents=True, exist_ok=True)
    jobs = options.jobs or max(1, cores() // max(solver.threads for solver in solvers))
    with (
        open(options.out / journal.FILE_NAME, "a+b") as file,
        cluster_pool(options.scheduler) if options.scheduler else local_pool(jobs) as pool,
    ):
        experiment = Experiment(
            instances, solvers, checker, options.time_limit, journal.Journal(file)
        )
        experiment.carry_out(pool)
    publish(experiment.results(bounds), options.out)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def publish(results: list[Result], folder: Path) -> None:
    summary = tables.as_text(tables.summary_table(results), name_columns=2)
    summary += "".join(f"! {remark}\n" for remark in tables.remarks(results))
    details = tables.as_text(tables.instance_table(results), name_columns=1)
    files = {
        "summary.txt": f"{summary}\n{tables.LEGEND}\n{details}",
        "results.csv": tables.as_csv(results),
        "report.html": report.as_html(results),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8", errors="backslashreplace", newline="")
    print(summary, end="")
    print(f"Wrote {', '.join(files)} in {folder}", file=sys.stderr)
