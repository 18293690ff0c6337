import itertools

import pytest

from fzn_solver.globals.diffn import constraint
from fzn_solver.globals.diffn.placing import NextBox
from fzn_solver.parser.errors import InputError
from tests.harness import check_constraint, solve


def apart(boxes):
    return all(
        x + w <= u or u + p <= x or y + h <= v or v + q <= y
        for (x, y, w, h), (u, v, p, q) in itertools.combinations(boxes, 2)
    )


def diffn(*columns):
    return apart(zip(*columns, strict=True))


def diffn_nonstrict(*columns):
    return apart(box for box in zip(*columns, strict=True) if box[2] and box[3])


def boxes(d):
    d.room = 600
    n, least = d.number(0, 4), d.number(-1, 1)
    sizes = [d.ints(n, least, 2, fixed=0.75) for _ in range(2)]
    return [d.ints(n, -1, 1), d.ints(n, 0, 2), *sizes]


@pytest.mark.parametrize("most_paired", [0, 10])
@pytest.mark.parametrize("meaning", [diffn, diffn_nonstrict])
def test_boxes_of_any_size(monkeypatch, meaning, most_paired):
    monkeypatch.setattr(constraint, "MOST_PAIRED_BOXES", most_paired)
    check_constraint(f"fzn_{meaning.__name__}", boxes, meaning, seeds=range(80))


def crowded(d):
    """One or two boxes that are free to move, among some that hardly are."""
    free, n = d.number(1, 2), d.number(4, 7)
    d.room = 500
    x, y = d.ints(free, 0, 4, fixed=0), d.ints(free, 0, 3, fixed=0)
    sizes = [d.ints(free, 0, 2, fixed=0.7) + d.numbers(n - free, 1, 2) for _ in range(2)]
    for cell in d.random.sample(range(6), n - free):
        x.append(d.int(cell // 2 * 2, cell // 2 * 2 + 1, fixed=0.7))
        y.append(cell % 2 * 2)
    return [x, y, *sizes]


@pytest.mark.parametrize("flags", [[], ["-f"]])
@pytest.mark.parametrize("meaning", [diffn, diffn_nonstrict])
def test_the_sweep_for_a_free_place(monkeypatch, meaning, flags):
    monkeypatch.setattr(constraint, "MOST_PAIRED_BOXES", 0)
    monkeypatch.setattr(constraint, "MOST_UNAIDED_BOXES", 0)
    runs = check_constraint(f"fzn_{meaning.__name__}", crowded, meaning, *flags, seeds=range(40))
    check_constraint(f"fzn_{meaning.__name__}", boxes, meaning, *flags, seeds=range(30))
    propagators = [p for run in runs for p in run.tree.engine.propagators]
    assert sum(p.hits for p in propagators if isinstance(p, NextBox)) > 20


def in_rows(d):
    n = d.number(2, 4)
    columns = [d.ints(n, 0, 3), d.ints(n, -1, 1), d.ints(n, 0, 2, fixed=0.7), [1] * n]
    return columns if d.number(0, 1) else [columns[k ^ 1] for k in range(4)]


@pytest.mark.parametrize("meaning", [diffn, diffn_nonstrict])
def test_flat_boxes_are_tasks_on_machines(monkeypatch, meaning):
    monkeypatch.setattr(constraint, "MOST_UNAIDED_BOXES", 0)
    runs = check_constraint(f"fzn_{meaning.__name__}", in_rows, meaning, seeds=range(60))
    assert any(r.is_machine for run in runs for r in run.incumbent.terms.builder.resources)


def test_the_implied_cumulative_sees_a_full_column():
    text = "".join(f"var 0..1: x{k}; var 0..10: y{k};" for k in range(12))
    xs, ys = (",".join(f"{axis}{k}" for k in range(12)) for axis in "xy")
    run = solve(text + f"constraint fzn_diffn([{xs}],[{ys}],{[2] * 12},{[1] * 12}); solve satisfy;")
    assert run.proved() and not run.incumbent.found
    assert run.tree.analysis.conflicts == 0


def test_arrays_must_agree():
    with pytest.raises(InputError, match="differ in length"):
        solve("constraint fzn_diffn([1],[1],[1],[]); solve satisfy;")
