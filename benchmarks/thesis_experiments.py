"""Repeat chapter 3 of Kameugne's thesis: the rules in a depth-first search without learning.

python benchmarks/thesis_experiments.py data/bl 'data/j30/*_1.dzn' --sample 10 --time-limit 1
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

from fzn_solver.globals.cumulative.names import statistic_stems

MODEL = Path(__file__).with_name("thesis.mzn")
# Without learning, pycumul's `dom_w_deg` is domain size / degree. Gecode's also weighs failures.
BRANCHINGS = {"static": "input_order", "dynamic": "dom_w_deg"}
GECODE_BRANCHINGS = {**BRANCHINGS, "earliest-start": "smallest"}
# As in the thesis, the timetable and an overload check are always on.
VARIANTS = {
    "overload": "overload",
    "Algorithm 2": "edge-finding",
    "THETA": "edge-finding-theta",
    "MVH": "edge-finding-mvh",
    "Algorithms 2 and 4": "edge-finding,extended-edge-finding",
    "Algorithms 2 and 6": "edge-finding,not-first-not-last",
    "Algorithms 2 and 5": "edge-finding,not-first-not-last-complete",
    "timetable edge finding": "timetable-edge-finding",
}
SUCCESSORS = {
    "Algorithm 2": VARIANTS["Algorithm 2"],
    "Algorithms 2 and 6": VARIANTS["Algorithms 2 and 6"],
    "2 and elastic overload": "edge-finding,elastic-overload",
    "2 and knapsack": "edge-finding,knapsack-overload",
    "elastic edge-finding": "elastic-edge-finding",
    "2 and elastic not-first": "edge-finding,elastic-not-first",
}
RULES = VARIANTS | SUCCESSORS  # the value of --cumulative-rules for each
PAIRS = [
    ("Algorithm 2", "THETA"),
    ("Algorithms 2 and 4", "MVH"),
    ("Algorithms 2 and 4", "Algorithm 2"),
    ("Algorithms 2 and 6", "Algorithm 2"),
    ("Algorithms 2 and 6", "Algorithms 2 and 5"),
    ("2 and elastic overload", "Algorithm 2"),
    ("2 and knapsack", "Algorithm 2"),
    ("elastic edge-finding", "Algorithm 2"),
    ("2 and elastic not-first", "Algorithms 2 and 6"),
]
Results = dict[str, dict[str, list[Result]]]  # by variant, then by set


def run_all(
    model: Path, sets: list[list[Path]], branching: str, variants: list[str], limit: float
) -> Results:
    results: Results = {variant: {} for variant in variants}
    for files in sets:
        for data in files:
            ours = flatten(model, data, branching)
            for variant in variants:
                if variant == "Gecode":
                    theirs = flatten(model, data, branching, solver="gecode")
                    result = solve(["fzn-gecode"], theirs, limit)
                else:
                    flags = ["--no-learning", "--cumulative-rules", RULES[variant]]
                    result = solve([*PYCUMUL, *flags], ours, limit)
                results[variant].setdefault(data.parent.name, []).append(result)
    return results


def energy_seconds(result: Result) -> float:
    others = ("timetableTime", "initTime", "solveTime")
    return sum(v for k, v in result.statistics.items() if k.endswith("Time") and k not in others)


def comparison(first: list[Result], second: list[Result]) -> list[object]:
    pairs = both_proved(first, second)
    nodes = [a.statistics["nodes"] - b.statistics["nodes"] for a, b in pairs]
    counts = [sum(n < 0 for n in nodes), nodes.count(0), sum(n > 0 for n in nodes)]
    timed = [(a, b) for a, b in pairs if min(energy_seconds(a), energy_seconds(b)) > 0]
    return [
        " / ".join(map(str, counts)),
        mean_ratio([energy_seconds(b) / energy_seconds(a) for a, b in timed]),
    ]


def per_node(variant: str, runs: list[Result]) -> list[str]:
    """Of all runs, proved or not: what the last rule deduces, and the time of all."""
    stem = statistic_stems(RULES[variant].split(",")[-1])[0]
    nodes = max(1.0, sum(run.statistics.get("nodes", 0) for run in runs))
    found = [
        sum(run.statistics.get(stem + k, 0) for k in ("Prunings", "Conflicts")) for run in runs
    ]
    seconds = sum(map(energy_seconds, runs))
    return [
        f"{1000 * sum(found) / nodes:.1f} ({sum(map(bool, found))})",
        f"{1e6 * seconds / nodes:.0f}",
    ]


def report(branching: str, results: Results) -> None:
    sets = results["Algorithm 2"]
    print_table(
        f"Proved optimal, {branching} branching",
        ["Rules", *(f"{name} (of {len(runs)})" for name, runs in sets.items())],
        (
            [variant, *(sum(run.proved for run in runs) for runs in by_set.values())]
            for variant, by_set in results.items()
        ),
    )
    print_table(
        f"Per node, {branching} branching: the last rule's deductions in 1,000 nodes (and the runs "
        "with any), and microseconds in energy rules",
        ["Rules", *(f"{name} {what}" for name in sets for what in ("deductions", "µs"))],
        (
            [variant, *(cell for runs in by_set.values() for cell in per_node(variant, runs))]
            for variant, by_set in results.items()
            if variant != "Gecode"
        ),
    )
    rows = [
        [a, b, *(cell for name in sets for cell in comparison(results[a][name], results[b][name]))]
        for a, b in PAIRS
        if a in results and b in results
    ]
    if rows:
        print_table(
            f"Where both prove, {branching} branching: A has fewer / as many / more nodes than B, "
            "and B's time in energy rules over A's",
            ["A", "B", *(f"{name} {what}" for name in sets for what in ("nodes", "speed"))],
            rows,
        )


def cactus(by_set: dict[str, list[Result]], limit: float) -> tuple[list[float], list[float]]:
    times = sorted(run.seconds for runs in by_set.values() for run in runs if run.proved)
    return [*times, limit], [*range(1, len(times) + 1), len(times)]


def main() -> None:
    parser = command_line(__doc__, MODEL)
    instead = parser.add_mutually_exclusive_group().add_argument
    instead("--gecode", action="store_true", help="only Algorithm 2, against Gecode")
    instead("--successors", action="store_true", help="the elastic and knapsack rules")
    parser.add_argument("--plot", type=Path, help="an .svg or .png file")
    options = parser.parse_args()
    if options.plot:
        import rule_plots  # fails now, rather than after the runs

    sets = [sample(files, options.sample) for files in options.sets]
    variants = list(SUCCESSORS if options.successors else VARIANTS)
    if options.gecode:
        variants = ["Algorithm 2", "Gecode"]
    panels = {}
    for branching, choice in (GECODE_BRANCHINGS if options.gecode else BRANCHINGS).items():
        results = run_all(options.model, sets, f"-Dchoice={choice}", variants, options.time_limit)
        report(branching, results)
        curves = {name: cactus(by_set, options.time_limit) for name, by_set in results.items()}
        panels[f"{branching} branching"] = curves
    if options.plot:
        rule_plots.draw(options.plot, panels, "CPU seconds", "instances proved", steps=True)


if __name__ == "__main__":
    main()
