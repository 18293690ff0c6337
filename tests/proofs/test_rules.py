"""The verifier's own rules for resources follow each of the solver's, with no case split."""

import random

import pytest

from fzn_solver.globals.cumulative.names import ENERGY_RULES, statistic_stems
from fzn_solver.verifying.theory import Theory
from tests.differential.proofs import certified, truth, verdict
from tests.harness import solve

SEEDS = [*range(60), 199, 263, 347, 499, 761, 1016]  # the last ones for rules that seldom fire


def crowded(seed):
    """Little spare energy, in small or large units of time and of demand."""
    draw = random.Random(seed)
    capacity, unit, weight = draw.randint(4, 9), draw.choice([1, 1000]), 10 ** (seed % 4)
    shapes = [(draw.randint(1, 6), draw.randint(1, capacity * 2 // 3)) for _ in range(8)]
    end = sum(p * c for p, c in shapes) // capacity + draw.randint(2, 5)
    text = ""
    for k, (p, _) in enumerate(shapes):
        first = draw.randint(0, max(0, end - p) // 2)
        last = max(first, end - p - draw.randint(0, end // 2))
        text += f"var {first * unit}..{last * unit}: s{k};\n"
    starts = ",".join(f"s{k}" for k in range(len(shapes)))
    lengths, demands = [p * unit for p, _ in shapes], [c * weight for _, c in shapes]
    text += f"constraint fzn_cumulative([{starts}],{lengths},{demands},{capacity * weight});\n"
    return text + "solve maximize s0;"


@pytest.mark.parametrize("rule", ENERGY_RULES)
def test_the_rule_is_used_and_followed(rule, monkeypatch):
    def only_for_rows(theory, tags, named, case, refute=Theory.refute):
        assert case or tags != [1]
        refute(theory, tags, named, case)

    monkeypatch.setattr(Theory, "refute", only_for_rows)
    deductions, stem = 0, statistic_stems(rule)[0]
    for seed in SEEDS:
        text = crowded(seed)
        run, proof = certified(text, "-s", "--cumulative-rules", rule)
        optimum = [found[0] for found in solve(text, "-f").incumbent.found]
        assert verdict(text, proof) == truth("maximize", optimum), seed
        for report in run.incumbent.terms.builder.reporters:
            deductions += sum(report().get(stem + word, 0) for word in ("Prunings", "Conflicts"))
    assert deductions > 0
