"""Constraints on thousands of variables: the work and the engine's size must stay modest."""

import random

import pytest

from tests.harness import solve

IN_ORDER = "input_order,indomain_min"


def array(name, domains):
    text = "".join(f"var {domain}: {name}{k};" for k, domain in enumerate(domains))
    names = ",".join(f"{name}{k}" for k in range(len(domains)))
    return text + f"array [1..{len(domains)}] of var int: {name} = [{names}];"


def first_solution(text, search, views="x"):
    """The checker has accepted it."""
    annotation = f":: int_search({views},{search},complete)" if search else ""
    run = solve(f"{text} solve {annotation} satisfy;")
    assert len(run.incumbent.found) == 1
    return run


def permutation(kind, n):
    text = array("x", [f"1..{n}"] * n)
    if kind == "inverse":
        return text + array("y", [f"1..{n}"] * n) + "constraint pycumul_inverse(x,1,y,1);"
    if kind == "offsets":
        text += array("y", [f"{1 - k}..{n - k}" for k in range(n)])
        text += "".join(f"constraint int_lin_eq([1,-1],[x{k},y{k}],{k});" for k in range(n))
        return text + "constraint fzn_all_different_int(y);"
    if kind == "spare":
        return array("x", ["-5..1000000000"] * n) + "constraint fzn_all_different_int(x);"
    if kind == "all_different":
        return text + "constraint fzn_all_different_int(x);"
    return text + f"constraint pycumul_{kind}(x,1);"


@pytest.mark.parametrize("search", ["", IN_ORDER, "input_order,indomain_max"])
@pytest.mark.parametrize(
    "kind", ["all_different", "offsets", "spare", "inverse", "circuit", "subcircuit"]
)
def test_permutations(kind, search):
    n = 1500
    run = first_solution(permutation(kind, n), search)
    assert run.tree.engine.variable_count() < 3 * n
    assert run.tree.failures == 0
    assert run.tree.engine.propagations < 30 * n


def test_the_first_solution_is_still_the_least():
    run = first_solution(permutation("circuit", 700), IN_ORDER)
    assert run.incumbent.found == [(*range(2, 701), 1)]


def test_search_in_another_order_costs_a_conflict_for_each_variable():
    n = 1500
    views = [f"x{k}" for k in random.Random(0).sample(range(n), n)]
    run = first_solution(permutation("all_different", n), IN_ORDER, f"[{','.join(views)}]")
    assert run.tree.failures < n and run.tree.nodes < 3 * n


def test_search_that_needs_every_bound():
    n = 700
    assert first_solution(permutation("circuit", n), "smallest,indomain_min").tree.failures < 8 * n


def test_pigeons_need_no_search():
    text = array("x", ["1..2000"] * 2001) + "constraint fzn_all_different_int(x); solve satisfy;"
    run = solve(text)
    assert run.proved() and not run.incumbent.found and run.tree.nodes == 0


SHAPES = {
    "mixed": lambda r: (r.randint(0, 10), r.randint(1, 10)),
    "fine": lambda r: (r.randint(1, 10**6), r.randint(1, 10**6)),
    "bars": lambda r: r.choice([(r.randint(10, 25), 1), (1, r.randint(10, 25))]),
}


@pytest.mark.parametrize("search", ["", IN_ORDER])
@pytest.mark.parametrize(
    ("name", "n"), [("diffn", 60), ("diffn", 300), ("diffn_nonstrict", 300)], ids=str
)
@pytest.mark.parametrize("shape", SHAPES)
def test_boxes_that_fill_a_quarter_of_a_square(shape, name, n, search):
    chance = random.Random(0)
    widths, heights = zip(*[SHAPES[shape](chance) for _ in range(n)], strict=True)
    side = int((4 * sum(w * h for w, h in zip(widths, heights, strict=True))) ** 0.5)
    text = array("x", [f"0..{side - w}" for w in widths])
    text += array("y", [f"0..{side - h}" for h in heights])
    text += f"constraint fzn_{name}(x,y,{list(widths)},{list(heights)});"
    views = ",".join(f"x{k},y{k}" for k in range(n))
    assert first_solution(text, search, f"[{views}]").tree.failures < n


@pytest.mark.parametrize("origins", ["x,y", "y,x"])
def test_a_strip_is_filled_from_its_short_side(origins):
    text = array("x", ["0..8"] * 30) + array("y", ["0..1000"] * 30)
    run = first_solution(text + f"constraint fzn_diffn({origins},{[2] * 30},{[2] * 30});", "")
    assert max(run.incumbent.found[0]) == 10
