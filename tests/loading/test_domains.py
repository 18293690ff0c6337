"""`pycumul_domain` means what `set_in` does, and becomes a declared domain."""

import random

import pytest

from fzn_solver.parser.errors import InputError
from tests.harness import loaded, solve


def ends(values):
    lows = [v for v in values if v - 1 not in values]
    highs = [v for v in values if v + 1 not in values]
    return [end for pair in zip(lows, highs, strict=True) for end in pair]


@pytest.mark.parametrize("seed", range(40))
def test_solutions(seed):
    chance = random.Random(seed)
    declared, first, second, tested, fixed = (
        [v for v in range(-3, 6) if chance.random() < 0.75] for _ in range(5)
    )
    domain = "int" if seed % 4 == 0 else "{" + ",".join(map(str, declared)) + "}"
    text = f"""var {domain}: x :: output_var; var bool: b :: output_var;
        constraint pycumul_domain(x,{ends(first)});
        constraint pycumul_domain_reif(x,{ends(tested)},b);
        constraint pycumul_domain(1,{ends(fixed)});
        constraint pycumul_domain(x,{ends(second)});
        solve satisfy;"""
    allowed = [x for x in first if x in second and (domain == "int" or x in declared)]
    expected = [(x, x in tested) for x in allowed if 1 in fixed]
    assert sorted(solve(text, "-a").incumbent.found) == expected


def test_the_gaps_are_known_before_anything_is_posted():
    text = """var 1..9: x; var 1..9: y;
        constraint fzn_all_different_int([x,y]);
        constraint pycumul_domain(x,[1,2,9,9]);
        solve satisfy;"""
    model = loaded(text, [])[0].model.describe()
    assert model["variables"][0]["domain"].ranges == [(1, 2), (9, 9)]
    assert [constraint["name"] for constraint in model["constraints"]] == ["fzn_all_different_int"]


@pytest.mark.parametrize(
    "arguments",
    [
        "x",
        "x,[1]",
        "x,[2,1]",
        "x,[1,2,2,3]",
        "x,[1,2,3,4]",
        "x,[1,x]",
        "x,1..2",
        "b,[0,1]",
        "x,[],b",
    ],
)
def test_faulty_arguments(arguments):
    text = f"var 1..9: x; var bool: b;\nconstraint pycumul_domain({arguments}); solve satisfy;"
    with pytest.raises(InputError, match=r"test\.fzn:2: pycumul_domain: takes an integer variable"):
        solve(text)
