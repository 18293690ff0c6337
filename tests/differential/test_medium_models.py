"""Models too large for brute force: strategies and seeds must agree, over thousands of conflicts.

Only such runs delete clauses and reuse atoms. Each solution still passes the checker.
"""

import itertools
import random

from tests.harness import solve, written

CLAUSES_KEPT = 4000  # before the first are deleted


def flatzinc(domains, constraints, annotation, goal="satisfy"):
    lines = [f"var {domain}: {name} :: output_var;" for name, domain in domains.items()]
    lines += [f"constraint {constraint};" for constraint in constraints]
    return "\n".join([*lines, f"solve :: {annotation} {goal};"])


def search(names, select, choice):
    return f"int_search({written(list(names))},{select},{choice},complete)"


def runs(domains, constraints, names, goal, *flags):
    plain = search(names, "input_order", "indomain_split")
    restarting = search(names, "dom_w_deg", "indomain_split_random") + " :: restart_luby(50)"
    relaxing = f"{restarting} :: relax_and_reconstruct({written(list(names))},60)"
    for annotation, more in ((plain, []), (plain, ["-f"]), (relaxing, ["-r", "5"])):
        run = solve(flatzinc(domains, constraints, annotation, goal), *flags, *more)
        assert run.proved()
        yield run


def test_queens():
    names = [f"q{i}" for i in range(10)]
    constraints = [
        f"int_lin_ne([1,-1],[q{i},q{j}],{side * (j - i)})"
        for i, j in itertools.combinations(range(10), 2)
        for side in (-1, 0, 1)
    ]
    for run in runs(dict.fromkeys(names, "1..10"), constraints, names, "satisfy", "-a"):
        assert len(set(run.incumbent.found)) == len(run.incumbent.found) == 724
        assert run.tree.failures > CLAUSES_KEPT


def test_subset_sums_against_dynamic_programming():
    chance = random.Random(1)
    weights = [chance.randint(100, 400) for _ in range(18)]
    target = sum(weights) // 2
    ways = {0: 1}
    for weight in weights:
        for total, count in list(ways.items()):
            ways[total + weight] = ways.get(total + weight, 0) + count
    names = [f"x{i}" for i in range(len(weights))]
    domains = dict.fromkeys(names, "0..1") | {"left": "0..9999", "right": "0..9999"}
    constraints = [
        f"int_lin_eq({[*weights[:9], -1]},{written([*names[:9], 'left'])},0)",
        f"int_lin_eq({[*weights[9:], -1]},{written([*names[9:], 'right'])},0)",
        f"int_plus(left,right,{target})",
    ]
    for run in runs(domains, constraints, names, "satisfy", "-a"):
        assert len(set(run.incumbent.found)) == len(run.incumbent.found) == ways[target]


def test_one_machine_against_smiths_rule():
    """Long tasks make ever new bounds, so their atoms must be reused."""
    chance = random.Random(1)
    lengths = [chance.randint(1000, 9000) for _ in range(9)]
    names = [f"s{i}" for i in range(len(lengths))]
    pairs = list(itertools.combinations(range(len(lengths)), 2))
    domains = {f"b{i}_{j}": "0..1" for i, j in pairs}
    order = list(domains)
    domains |= dict.fromkeys(names, f"0..{sum(lengths)}") | {"total": "0..999999"}
    constraints = [f"int_lin_eq({[1] * len(names) + [-1]},{written([*names, 'total'])},0)"]
    for i, j in pairs:
        domains |= {f"p{i}_{j}": "bool", f"q{i}_{j}": "bool"}
        constraints += [
            f"bool2int(p{i}_{j},b{i}_{j})",
            f"bool_not(p{i}_{j},q{i}_{j})",
            f"int_lin_le_imp([1,-1],[s{i},s{j}],{-lengths[i]},p{i}_{j})",
            f"int_lin_le_imp([1,-1],[s{j},s{i}],{-lengths[j]},q{i}_{j})",
        ]
    best = sum(itertools.accumulate(sorted(lengths)[:-1]))  # shortest first
    all_runs = list(runs(domains, constraints, order, "minimize total"))
    assert [run.incumbent.best for run in all_runs] == [best] * len(all_runs)
    assert max(run.tree.failures for run in all_runs) > 3 * CLAUSES_KEPT


def test_golomb_ruler():
    marks = [f"m{i}" for i in range(8)]
    gaps = {f"d{i}_{j}": (i, j) for i, j in itertools.combinations(range(8), 2)}
    domains = dict.fromkeys(marks, "0..64") | dict.fromkeys(gaps, "1..64")
    constraints = [f"int_plus(m{i},{gap},m{j})" for gap, (i, j) in gaps.items()]
    constraints += [f"int_ne({a},{b})" for a, b in itertools.combinations(gaps, 2)]
    constraints += ["int_eq(m0,0)", "int_lt(d0_1,d6_7)"]
    assert {run.incumbent.best for run in runs(domains, constraints, marks, "minimize m7")} == {34}


def test_a_project_has_one_optimum():
    chance = random.Random(1)
    names = [f"s{i}" for i in range(11)]
    lengths = [chance.randint(10, 90) for _ in names]
    domains = dict.fromkeys([*names, "end"], f"0..{sum(lengths)}")
    constraints = [f"int_lin_le([1,-1],[s{i},end],{-length})" for i, length in enumerate(lengths)]
    for _ in range(2):
        demands = [chance.randint(1, 6) for _ in names]
        constraints.append(f"fzn_cumulative({written(names)},{lengths},{demands},10)")
    optima = {
        run.incumbent.best
        for rules in ("timetable", "auto")
        for run in runs(domains, constraints, names, "minimize end", "--cumulative-rules", rules)
    }
    assert len(optima) == 1
