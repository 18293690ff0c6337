"""True certificates pass. Once a claim is false, none does."""

import random
import re

import pytest

from fzn_solver.parser.errors import InputError
from tests.differential.comparison import certify_model, known_answer
from tests.differential.models import RandomModel
from tests.differential.projects import RandomProject
from tests.differential.proofs import certified, certify, claims, truth, verdict
from tests.harness import solve


def with_a_proof_to_make(seed):
    model = RandomModel(seed)
    model.flags = [*["-f"] * (seed % 2), *model.flags[-4:]]
    model.bounded_late = False
    if model.goal == "satisfy" and model.solutions and model.ints:
        model.goal = model.random.choice(["minimize", "maximize"])
    return model


@pytest.mark.parametrize("first", range(0, 600, 150))
def test_random_models(first):
    models = [with_a_proof_to_make(seed) for seed in range(first, first + 150)]
    assert [certify_model(m) for m in models if not m.draw.large].count("verified") > 120


@pytest.mark.parametrize("seed", [3341, 3795, 4095, 4791, 7820, 9632, 10831, 14892, 19975])
def test_gaps_common_divisors_and_huge_powers(seed):
    assert certify_model(with_a_proof_to_make(seed)) == "verified"


@pytest.mark.parametrize(("goal", "value"), [("maximize", 2**60), ("minimize", -(2**60))])
def test_a_real_bound_that_equals_the_artificial_one(goal, value):
    text = f"var int: x; constraint set_in(x, {{1, {value}}}); solve {goal} x;"
    assert certify(text, truth(goal, [value]))


def test_no_step_is_written_once_loading_has_used_an_artificial_bound():
    text = f"""var bool: b; var {{0, {2**62}}}: x; var 0..9: y;
        constraint bool_eq(b, true); constraint set_in_imp(y, {{1, 5}}, b); solve maximize y;"""
    said = verdict(text, certified(text)[1])
    assert said == "Verified: no solution is above 9, and there is a solution of 5."


def said_or_refused(text, proof):
    try:
        return verdict(text, proof)
    except InputError as error:
        assert "\n" not in str(error)
        return None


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
            before, run = known_answer(model), solve(model.text(), "-f")
            model.solutions = run.incumbent.found if weaker else []
            changed += known_answer(model) != before
            assert known_answer(model) == before or said_or_refused(model.text(), proof) is None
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
        (lambda proof: "", "it is empty"),
        (lambda proof: "p cnf 3 2\n1 2 0\n", "no certificate of pycumul's"),
        (lambda proof: proof.replace("drcp 1", "drcp 2"), "of a version"),
        (lambda proof: proof[: len(proof) // 2], "ends before its conclusion"),
        (lambda proof: proof + "c UNSAT\n", "this is no step"),
        (lambda proof: proof.replace("]", "", 1), "this is no step"),
        (lambda proof: re.sub(r"(\n[in] .*)", r"\1 x", proof), "this is no step"),
        (lambda proof: proof.replace("[", "[\x1b", 1), r"no variable '\\x1b"),
        (lambda proof: re.sub(r"\nc .*", "\nc UNSAT", proof), "do not prove it"),
        (lambda proof: re.sub(r"\ns s0 -?\d+", "\ns s0 -999", proof), "no value from its domain"),
    ],
)
def test_a_bad_file_gets_one_line(change, message):
    text = RandomProject(3, 7, side_constraints=False).text()
    with pytest.raises(InputError, match=message):
        verdict(text, change(certified(text, "-f")[1]))


@pytest.mark.parametrize(
    "saved",
    [
        lambda proof: "\ufeff" + proof.replace("\n", "\r\n"),
        lambda proof: proof[:-1],
        lambda proof: proof.replace("\n", "\n \n\n"),
    ],
)
def test_what_an_editor_does_changes_nothing(saved):
    text = RandomProject(3, 7, side_constraints=False).text()
    _, proof = certified(text, "-f")
    assert verdict(text, saved(proof)) == verdict(text, proof)


@pytest.mark.parametrize(
    ("items", "solution", "message"),
    [
        ("constraint int_pow(2,300,x); constraint int_pow(2,400,x); solve satisfy", 2**200, "2.62"),
        (f"constraint set_in(x,0..{2**63 - 1}); solve maximize x", 2**70, "2.62"),
        ("solve minimize 2.5", 0, "the objective is no integer"),
        ("var 0.5..1.5: y; solve minimize y", 0, "the objective is no integer"),
        (f"solve minimize {2**62}", 0, "the objective is no integer"),
        ("constraint int_eq(x,2.5); solve satisfy", 2, "only integers"),
        ("constraint bool_and(false,false); solve satisfy", 0, "bool_and on line 1"),
        ("constraint int_le_reif(); solve satisfy", 0, "int_le_reif on line 1"),
        ("constraint pycumul_domain_reif(x,[2,3,0,1],false); solve satisfy", 0, "do not rise"),
        ("constraint pycumul_table([x],[x]); solve satisfy", 0, "proof:2"),
    ],
)
def test_no_solution_passes_by_what_is_not_covered(items, solution, message):
    with pytest.raises(InputError, match=message):
        verdict(f"var int: x; {items};", f"pycumul-drcp 1\ns x {solution}\nc UNKNOWN\n")


def test_constants_outside_their_declared_domain():
    assert certify("array [1..2] of var 1..3: a = [7,8]; solve satisfy;", truth("satisfy", []))
