"""Explanations of random models, held against every assignment of their variables."""

import random
import re
from itertools import product

import pytest

from fzn_solver.explaining import conflict

TASKS = (1, 2, 3, 4)
DURATIONS = {1: 2, 2: 1, 3: 2, 4: 1}
ASSIGNMENTS = [dict(zip(TASKS, starts, strict=True)) for starts in product(range(5), repeat=4)]
HEADER = """include "globals.mzn"; array [1..4] of var 0..4: s; array [1..4] of int: d = [2,1,2,1];
predicate spaced(array [int] of var int: x, int: gap) =\
 forall (i in 1..3) (abs(x[i] - x[i + 1]) >= gap);
"""


def fits(s, demands, capacity):
    return all(
        sum(demands[i - 1] for i in TASKS if s[i] <= time < s[i] + DURATIONS[i]) <= capacity
        for time in range(6)
    )


def is_circuit(s):
    return set(s.values()) == set(TASKS) and {1, s[1], s[s[1]], s[s[s[1]]]} == set(TASKS)


def draw_line(chance):
    """A constraint item, and the meaning of its parts by the index that names each, if any."""
    a, b, c = chance.sample(TASKS, 3)
    k = chance.randint(0, 3)
    demands, capacity = chance.choice([([1, 1, 1, 1], 2), ([2, 1, 2, 1], 2), ([2, 2, 1, 1], 3)])
    resource = f"cumulative(s, d, {demands}, {capacity})"
    text, meaning = chance.choice(
        [
            (f"s[{a}] <= {k}", lambda s: s[a] <= k),
            (f"s[{a}] = {k}", lambda s: s[a] == k),
            (f"s[{a}] = s[{b}]", lambda s: s[a] == s[b]),
            (f"s[{a}] in {{0, {k + 1}}}", lambda s: s[a] in (0, k + 1)),
            (f"s[{a}] + d[{a}] <= s[{b}]", lambda s: s[a] + DURATIONS[a] <= s[b]),
            (f"s[{a}] <= {k} \\/ s[{b}] = s[{c}]", lambda s: s[a] <= k or s[b] == s[c]),
            (f"s[s[{a}]] > {k}", lambda s: s[a] > 0 and s[s[a]] > k),
            (f"4 div s[{a}] >= {k}", lambda s: s[a] > 0 and 4 // s[a] >= k),
            (f"let {{ var 0..{k}: e = s[{a}] - 1 }} in e < 9", lambda s: 0 <= s[a] - 1 <= k),
            (f"max(s) <= {k + 1}", lambda s: max(s.values()) <= k + 1),
            ("all_different(s)", lambda s: len(set(s.values())) == 4),
            ("not all_different(s)", lambda s: len(set(s.values())) < 4),
            ("disjunctive(s, d)", lambda s: fits(s, [1] * 4, 1)),
            ("circuit(s)", is_circuit),
            (
                f"table([s[{a}], s[{b}]], [| 0, 1 | {k}, 4 | 3, 7 |])",
                lambda s: (s[a], s[b]) in [(0, 1), (k, 4)],
            ),
            ("increasing(s)", lambda s: s[1] <= s[2] <= s[3] <= s[4]),
            (resource, lambda s: fits(s, demands, capacity)),
            (f"not {resource}", lambda s: not fits(s, demands, capacity)),
            (f"s[{a}] > {k} <-> {resource}", lambda s: (s[a] > k) == fits(s, demands, capacity)),
            (f"s[{a}] > {k} -> {resource}", lambda s: s[a] <= k or fits(s, demands, capacity)),
            (
                f"forall (i in 1..4) (s[i] + d[i] <= {k + 3})",
                {i: lambda s, i=i: s[i] + DURATIONS[i] <= k + 3 for i in TASKS},
            ),
            (
                f"forall (i in 1..4 where s[i] > {k}) (s[i] != s[{a}])",
                {i: lambda s, i=i: s[i] <= k or s[i] != s[a] for i in TASKS},
            ),
            (
                f"spaced(s, {k})",
                {i: lambda s, i=i: abs(s[i] - s[i + 1]) >= k for i in TASKS[:3]},
            ),
        ]
    )
    return f"constraint {text};\n", meaning if isinstance(meaning, dict) else {0: meaning}


def has_solution(meanings):
    return any(all(meaning(s) for meaning in meanings) for s in ASSIGNMENTS)


def check(explain, seed):
    chance = random.Random(seed)
    text, meanings = HEADER, {}
    for line in range(3, 3 + chance.randint(4, 8)):
        item, parts = draw_line(chance)
        text += item
        meanings |= {(line, index): meaning for index, meaning in parts.items()}
    given, better_than = [], None
    if seed % 3 == 0:
        text += "solve maximize s[1] + s[2];\n"
        given, better_than = [lambda s: s[1] + s[2] > 4], "4"
    report = explain(text, better_than)
    if has_solution([*given, *meanings.values()]):
        assert report.startswith("The model has a solution"), text
        return
    found = re.findall(
        r"^model.mzn:(\d+)(?:, in spaced at model.mzn:2)?(?: \(i = (\d)\))?: ", report, re.M
    )
    blamed = [meanings[int(line), int(index or 0)] for line, index in found]
    assert "not minimal" not in report
    assert not has_solution(given + blamed), text + report
    for k in range(len(blamed)):
        assert has_solution(given + blamed[:k] + blamed[k + 1 :]), text + report


@pytest.mark.parametrize("seed", range(18))
def test_the_set_has_no_solution_and_each_smaller_one_has(explain, seed):
    check(explain, seed)


@pytest.mark.parametrize("seed", range(18, 22))
def test_so_too_if_the_whole_solver_answers_every_question(explain, monkeypatch, seed):
    for name in ("FIRST_PATIENCE", "PATIENCE"):
        monkeypatch.setattr(conflict, name, 0)
    check(explain, seed)
