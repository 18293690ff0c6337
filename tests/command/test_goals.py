"""`goal_hierarchy`, against brute force."""

import itertools
import random
import re

import pytest

from tests.command.test_command import COMPLETE, run, statistics
from tests.command.test_gap import pigeons

SEARCHES = [[], ["-f"], ["-p", "2"], ["-a"]]


def random_project(seed):
    """Five tasks on a resource, three goals, and the best values of those."""
    draw = random.Random(seed)
    durations, demands = ([draw.randint(1, 3) for _ in range(5)] for _ in range(2))
    weights = [draw.randint(-2, 3) for _ in range(5)]
    names = ",".join(f"s{k}" for k in range(5))
    text = "".join(f"var 0..6: s{k}; var 0..9: e{k};" for k in range(5))
    text += "var 0..9: end :: output_var; var -99..99: cost :: output_var;"
    text += "var bool: first :: output_var;"
    text += "".join(f"constraint int_lin_eq([1,-1],[e{k},s{k}],{durations[k]});" for k in range(5))
    text += f"""constraint fzn_cumulative([{names}],{durations},{demands},4);
        constraint array_int_maximum(end,[{names.replace("s", "e")}]);
        constraint int_lin_eq({[*weights, -1]},[{names},cost],0);
        constraint int_lt_reif(s0,s1,first);"""
    goals = [("end", 1), ("cost", draw.choice([-1, 1])), ("first", -1)]
    draw.shuffle(goals)
    written = [
        f"{'sat' if name == 'first' else 'min' if sign > 0 else 'max'}_goal({name})"
        for name, sign in goals
    ]
    search = f":: int_search([{names}],input_order,indomain_max,complete)" * (seed % 3 > 0)
    text += f"solve {search} :: goal_hierarchy([{','.join(written)}]) satisfy;"
    keys = []
    for starts in itertools.product(range(7), repeat=5):
        tasks = list(zip(starts, durations, demands, strict=True))
        if all(sum(r for s, d, r in tasks if s <= time < s + d) <= 4 for time in starts):
            values = {
                "end": max(s + d for s, d, _ in tasks),
                "cost": sum(w * s for w, s in zip(weights, starts, strict=True)),
                "first": int(starts[0] < starts[1]),
            }
            keys.append([sign * values[name] for name, sign in goals])
    return text, goals, min(keys, default=None)


def printed(output, goals):
    output = output.replace("true", "1").replace("false", "0")
    return [
        [sign * int(re.search(rf"{name} = (-?\d+);", block)[1]) for name, sign in goals]
        for block in output.split("----------")[:-1]
    ]


@pytest.mark.parametrize("seed", range(12))
def test_each_solution_is_better_and_the_last_is_best(seed):
    text, goals, best = random_project(seed)
    for flags in SEARCHES:
        process = run(text, *flags)
        assert (process.returncode, process.stderr) == (0, "")
        found = printed(process.stdout, goals)
        if best is None:
            assert process.stdout == "=====UNSATISFIABLE=====\n"
            continue
        assert found[-1] == best and process.stdout.endswith(COMPLETE), (flags, text)
        assert all(later < earlier for earlier, later in itertools.pairwise(found))
        assert len(found) == 1 or flags == ["-a"]


def with_goals(text):
    """The pigeons' cost, and then the first pigeon's hole, as high as can be."""
    text = text.replace("var 1..45: p0;", "var 1..45: p0 :: output_var;")
    return text.replace(" minimize", " :: goal_hierarchy([max_goal(p0)]) minimize")


@pytest.mark.parametrize("flags", SEARCHES[:3], ids=str)
def test_a_gap_ends_each_goal_and_claims_nothing(flags):
    process = run(with_goals(pigeons("minimize", 1, 0)), "--relGap", "0.99", *flags)
    values = dict(re.findall(r"(\w+) = (\d+);", process.stdout))
    assert int(values["p0"]) <= int(values["cost"]) and "=====" not in process.stdout


def test_a_first_goal_that_is_not_proved_claims_nothing():
    process = run(with_goals(pigeons("minimize", 1, 0, count=40)), "-t", "150", "-s")
    assert "----------" in process.stdout and "=====" not in process.stdout
    assert 40 <= int(statistics(process.stdout)["objective"]) <= 45


def test_a_proved_goal_is_not_proved_again():
    """Proving that 7 pigeons need 7 holes is all the work, and the second goal asks it again."""
    text = pigeons("minimize", 1, 0, count=7)
    twice = text.replace(" minimize", " :: goal_hierarchy([min_goal(same)]) minimize")
    once, again = (int(statistics(run(t, "-s").stdout)["failures"]) for t in (text, twice))
    assert once > 20 and again < 1.5 * once


def test_what_is_no_goal_is_refused():
    process = run("var 1..3: x; solve :: goal_hierarchy([most(x)]) satisfy;")
    assert process.returncode == 1 and "most is no goal" in process.stderr


def test_floats_and_constants_through_minizinc(minizinc):
    process = minizinc(
        "-s",
        model="""include "experimental.mzn"; var 0..5: x; var 0..5: y; constraint x + y <= 7;
        solve :: goal_hierarchy([min_goal(3), max_goal(0.5 * (x + y)), float_min_goal(0.25 * x)])
        satisfy;""",
    )
    assert "x = 2;\ny = 5;\n----------\n==========" in process.stdout
    assert "objective=0.5\n" in process.stdout
