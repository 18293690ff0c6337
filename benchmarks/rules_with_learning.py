"""What each cumulative rule gains or costs under learning, against the timetable alone.

python benchmarks/rules_with_learning.py data/bl 'data/j30/*_1.dzn' --sample 10 --time-limit 1
"""

from pathlib import Path

from rule_runs import (
    PYCUMUL,
    Result,
    both_proved,
    command_line,
    flatten,
    mean_ratio,
    print_table,
    sample,
    solve,
)

from fzn_solver.globals.cumulative.names import ENERGY_RULES

MODEL = Path(__file__).parents[1] / "examples" / "rcpsp.mzn"
SEARCHES = {"free": ["-f"], "model": []}
SHIFT = 10  # added to both counts, it keeps instances of a few conflicts from swaying the mean


def cell(runs: list[Result], plain: list[Result]) -> str:
    pairs = both_proved(runs, plain)
    time = sum(run.seconds for run in runs) / sum(run.seconds for run in plain)
    ratios = [
        (a.statistics["failures"] + SHIFT) / (b.statistics["failures"] + SHIFT) for a, b in pairs
    ]
    return f"{sum(run.proved for run in runs)}; {time:.2f}; {mean_ratio(ratios)}"


def main() -> None:
    parser = command_line(__doc__, MODEL)
    rules = ["auto", *ENERGY_RULES]
    parser.add_argument("--rules", nargs="+", default=rules, help="values of --cumulative-rules")
    parser.add_argument("--search", nargs="+", choices=SEARCHES, default=list(SEARCHES))
    options = parser.parse_args()
    samples = [sample(files, options.sample) for files in options.sets]
    sets = [[flatten(options.model, data) for data in files] for files in samples]
    for search in options.search:
        rows: dict[str, list[str]] = {choice: [] for choice in ["timetable", *options.rules]}
        for instances in sets:
            results: dict[str, list[Result]] = {choice: [] for choice in rows}
            for flatzinc in instances:
                for choice, runs in results.items():
                    command = [*PYCUMUL, *SEARCHES[search], "--cumulative-rules", choice]
                    runs.append(solve(command, flatzinc, options.time_limit))
            for choice, runs in results.items():
                rows[choice].append(cell(runs, results["timetable"]))
        print_table(
            f"Search: {search}. Proved; total time, and conflicts where both prove, over those of "
            "the timetable",
            ["Rules", *(f"{files[0].parent.name} (of {len(files)})" for files in samples)],
            ([f"`{choice}`", *cells] for choice, cells in rows.items()),
        )


if __name__ == "__main__":
    main()
