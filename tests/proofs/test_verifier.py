"""True certificates pass. Once a claim is false, none does."""

import random
import re

import pytest

from fzn_solver.parser.errors import InputError
from tests.differential.projects import RandomProject
from tests.differential.proofs import (
    certified,
    certify_model,
    certify_project,
    truth,
    verdict,
    with_a_proof_to_make,
)
from tests.harness import solve


@pytest.mark.parametrize("first", range(0, 600, 150))
def test_random_models(first):
    assert [certify_model(seed) for seed in range(first, first + 150)].count("verified") > 120


@pytest.mark.parametrize("seed", [3341, 3795, 4095, 4791, 7820, 9632, 10831, 14892, 19975])
def test_gaps_common_divisors_and_huge_powers(seed):
    assert certify_model(seed) == "verified"


@pytest.mark.parametrize("first", [0, 20])
def test_random_projects(first):
    assert {certify_project(seed) for seed in range(first, first + 20)} == {"verified"}


def said_or_refused(text, proof):
    try:
        return verdict(text, proof)
    except InputError as error:
        assert "\n" not in str(error)
        return None


def claims(said):
    """The least and the greatest value that the minimum can have."""
    if "no solution." in said:
        return float("inf"), float("inf")
    low = re.search(r"(?:optimum is|below) (-?\d+)", said)
    high = re.search(r"(?:optimum is|solution of) (-?\d+)", said)
    return int(low[1]) if low else -float("inf"), int(high[1]) if high else float("inf")


def test_a_weaker_model_is_refused_whenever_its_optimum_is_lower():
    lowered = 0
    for seed in range(25):
        text = RandomProject(seed, 7, side_constraints=False).text()
        run, proof = certified(text, "-f")
        draw, lines = random.Random(seed), text.replace(";", ";@").split("@")
        for k in draw.sample([k for k, line in enumerate(lines) if "constraint" in line], 4):
            larger = re.sub(r"(?<=,)(-?\d+)\);$", lambda m: f"{int(m[1]) + 2});", lines[k])
            for line in (larger, "constraint bool_eq(true,true);"):
                weaker = "".join([*lines[:k], line, *lines[k + 1 :]])
                if solve(weaker, "-f").incumbent.best < run.incumbent.best:
                    lowered += 1
                    assert said_or_refused(weaker, proof) is None, weaker
    assert lowered > 30


def test_no_corrupted_step_gives_a_false_claim():
    refused = 0
    for seed in range(12):
        text = RandomProject(seed, 7).text()
        run, proof = certified(text, "-f")
        best = run.incumbent.best if run.incumbent.found else float("inf")
        draw, lines = random.Random(seed), proof.splitlines(keepends=True)
        for _ in range(25):
            k = draw.choice([draw.randrange(1, len(lines)), len(lines) - draw.randint(1, 3)])
            number = draw.choice(list(re.finditer(r"-?\d+", lines[k])) or [None])
            line = ""
            if number and draw.random() < 0.85:
                other = draw.choice([int(number[0]) + 1, int(number[0]) - 1, -int(number[0]), ""])
                line = f"{lines[k][: number.start()]}{other}{lines[k][number.end() :]}"
            said = said_or_refused(text, "".join([*lines[:k], line, *lines[k + 1 :]]))
            refused += said is None
            assert said is None or claims(said)[0] <= best <= claims(said)[1]
    assert refused > 120


def test_a_certificate_proves_nothing_false_of_another_model():
    """The same variables, less one constraint."""
    changed = 0
    for seed in range(400):
        model = with_a_proof_to_make(seed)
        if model.draw.large or model.unbounded or not model.constraints:
            continue
        _, proof = certified(model.text(), *model.flags)
        model.constraints[-1] = "bool_eq(true,true)"
        weaker = solve(model.text("satisfy"), "-a", "--no-learning").incumbent.found
        if model.goal != "satisfy" or not model.solutions:
            before, run = truth(model), solve(model.text(), "-f")
            model.solutions = run.incumbent.found if weaker else []
            changed += truth(model) != before
            assert truth(model) == before or said_or_refused(model.text(), proof) is None
    assert changed > 20


def test_an_unsound_rule_is_caught():
    text = """var 0..9: a; var 0..9: b; var 0..20: end;
        constraint fzn_cumulative([a, b], [3, 3], [1, 1], 2);
        constraint int_lin_le([1, -1], [a, end], -3);
        constraint int_lin_le([1, -1], [b, end], -3); solve minimize end;"""

    def forget_the_capacity(terms):
        from fzn_solver.globals.cumulative.constraint import cumulative

        builder = terms.builder
        builder.certificate.post_from([1])
        one, three = builder.constant(1), builder.constant(3)
        starts = builder.resources[0].starts
        cumulative(builder, starts, [three, three], [one, one], one, [])
        builder.certificate.post_from(None)

    run, proof = certified(text, tamper=forget_the_capacity)
    assert run.proved() and run.incumbent.best == 6
    with pytest.raises(InputError, match="does not follow"):
        verdict(text, proof)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda proof: "", "no certificate of pycumul's"),
        (lambda proof: "p cnf 3 2\n1 2 0\n", "no certificate of pycumul's"),
        (lambda proof: proof.replace("drcp 1", "drcp 2"), "of a version"),
        (lambda proof: proof[: len(proof) // 2], "ends before its conclusion"),
        (lambda proof: proof[:-1], "ends before its conclusion"),
        (lambda proof: proof + "c UNSAT\n", "this is no step"),
        (lambda proof: re.sub(r"\nc .*", "\nc UNSAT", proof), "do not prove it"),
        (lambda proof: re.sub(r"\ns s0 -?\d+", "\ns s0 -999", proof), "no value from its domain"),
    ],
)
def test_a_bad_file_gets_one_line(change, message):
    text = RandomProject(3, 7, side_constraints=False).text()
    with pytest.raises(InputError, match=message):
        verdict(text, change(certified(text, "-f")[1]))
