"""Through MiniZinc, each global has the solutions that its standard decomposition has."""

import pytest

TASKS = "array [2..4] of var 0..2: s; array [2..4] of var 0..1: d;"
OPTIONAL = "array [1..3] of var opt 0..2: s; var 0..2: d;"
BOXES = "array [1..3] of var 0..1: x; array [1..3] of var 0..1: y; var -1..2: w;"
NODES = "array [-1..2] of var -2..2: x;"
WORD = "array [1..3] of var -1..3: x;"
MACHINES = "array [1..3] of var 0..1: s; array [1..3] of var 2..3: m; var 0..2: c;"

# The call, its variables, what it flattens to, and whether every standard library reifies it.
CASES = [
    ("disjunctive(s, array1d(2..4, [d[2], 2, d[4]]))", TASKS, "pycumul_disjunctive", True),
    ("disjunctive_strict(s, array1d(2..4, [d[2], 2, d[4]]))", TASKS, "pycumul_disjunctive", True),
    ("disjunctive(s, [d, 2, 1])", OPTIONAL, "pycumul_disjunctive", True),
    ("disjunctive_strict(s, [d, 2, 1])", OPTIONAL, "pycumul_disjunctive", True),
    ("cumulative(s, [1, 2, 1], [1, 1, 1], d - 1)", OPTIONAL, "pycumul_cumulative_opt", True),
    ("all_different(x)", WORD, "fzn_all_different_int", True),
    ("all_different(x) :: domain", WORD, "fzn_all_different_int", True),
    ("diffn(x, y, [w, 2, 1], [1, 1, 1])", BOXES, "fzn_diffn", True),
    ("diffn_nonstrict(x, y, [w, 2, 1], [1, 1, 1])", BOXES, "fzn_diffn_nonstrict", True),
    ("circuit(x)", NODES, "pycumul_circuit", False),
    ("subcircuit(x)", NODES, "pycumul_subcircuit", False),
    (
        "inverse(f, g)",
        "array [0..2] of var 3..5: f; array [3..5] of var 0..2: g;",
        "pycumul_inverse",
        True,
    ),
    ("table(x, [| 1, 2, 3 | -1, 2, 0 | 1, 2, 3 | 4, 0, 0 |])", WORD, "pycumul_table", True),
    (
        "table([a, b], [| true, false | false, false |])",
        "var bool: a; var bool: b;",
        "pycumul_table",
        False,
    ),
    ("regular(x, 2, 2, [| 1, 2 | 0, 1 |], 1, {1})", WORD, "pycumul_regular", False),
    (
        "regular(x, 2, -1..0, array2d(1..2, -1..0, [1, 2, 0, 1]), 1, {1})",
        WORD,
        "pycumul_regular",
        False,
    ),
]


def solutions(minizinc, model, *flags, solver="pycumul"):
    output = minizinc("-a", *flags, model=model, solver=solver).stdout
    assert output.endswith("==========\n")
    return set(output.split("----------\n"))


def compare(minizinc, declarations, constraint):
    model = f'include "globals.mzn"; {declarations} constraint {constraint};'
    assert solutions(minizinc, model) == solutions(minizinc, model, "-G", "std", solver="gecode")


def flattened(minizinc):
    return minizinc("-c", "--output-fzn-to-stdout", "model.mzn").stdout


@pytest.mark.parametrize(("call", "declarations", "native"), [case[:3] for case in CASES])
def test_native(minizinc, call, declarations, native):
    compare(minizinc, declarations, call)
    assert f"constraint {native}(" in flattened(minizinc)


@pytest.mark.parametrize(("call", "declarations"), [case[:2] for case in CASES if case[3]])
def test_reified(minizinc, call, declarations):
    compare(minizinc, declarations + "var bool: holds;", f"holds <-> {call}")


@pytest.mark.parametrize(
    ("demands", "bounds", "prefix", "native"),
    [
        ("[1, 2, 1]", "[c, 2]", "", True),
        ("[1, -1, 2]", "[c, 1]", "", False),
        ("[1, 2, 1]", "[c - 1, 4]", "", False),
        ("[1, 2, 1]", "[c, 2]", "not", False),
    ],
)
def test_cumulatives(minizinc, demands, bounds, prefix, native):
    if minizinc("-c", model='include "cumulatives.mzn";', check=False).returncode:
        pytest.skip("this MiniZinc has no cumulatives")
    call = f"cumulatives(s, [1, 2, 0], {demands}, m, array1d(2..3, {bounds}), true)"
    compare(minizinc, MACHINES, f"{prefix} {call}")
    assert ("constraint pycumul_cumulative_opt(" in flattened(minizinc)) == native


@pytest.mark.parametrize("call", [case[0] for case in CASES if case[2] == "pycumul_regular"])
def test_reified_regular(minizinc, call):
    model = f'include "globals.mzn"; {WORD} constraint '
    accepted = solutions(minizinc, model + f"{call};")
    rejected = solutions(minizinc, model + f"not {call};")
    assert accepted & rejected == {"==========\n"}
    assert accepted | rejected == solutions(minizinc, model + "true;")


def test_flatzinc_does_not_grow_with_the_horizon(minizinc):
    """Every optional start here has a gap in its domain, between 0 and its release date."""
    model = """include "globals.mzn"; int: H;
        array [1..3, 1..2] of var opt 600..H: o; array [1..3] of var opt 600..H: s;
        array [1..3] of var 0..H: d; array [1..2] of var 900..H: t; array [1..2] of var 1..2: m;
        var bool: b; var bool: c;
        constraint alternative(s[1], d[1], o[1, ..], [60, 90]);
        constraint span(s[2], d[2], o[2, ..], [60, 90]);
        constraint b <-> alternative(s[3], d[3], o[3, ..], [60, 90]);
        constraint c <-> span(s[3], d[3], o[1, ..], [60, 90]);
        constraint disjunctive([t[i] | i in 1..2 where m[i] = 1], [60, 90]);
        constraint cumulative(s, d, [1, 2, 1], 2);
        constraint max([s[i] ~+ d[i] | i in 1..3]) <= t[1] /\\ min_weak(s) >= t[2];
        constraint t[1] != 1000 /\\ (b -> t[2] in 0..1000 union 2000..H);"""
    flags = "-c", "--output-fzn-to-stdout", "-D"
    short, long = (minizinc(*flags, f"H={h}", model=model).stdout for h in (10**4, 10**6))
    assert len(long) < 1.1 * len(short) < 50_000


@pytest.mark.parametrize("name", ["alternative", "span"])
@pytest.mark.parametrize("prefix", ["", "not"])
def test_spanning_tasks_without_bounds(minizinc, name, prefix):
    """Bounds that come after the call are as good as declared ones."""
    model = f"""include "{name}.mzn"; array [1..3] of var opt TIME: s; var TIME: d;
        constraint {prefix} {name}(s[1], d, [s[2], s[3]], [1, 0]);
        constraint forall (x in s) (x >= -1 /\\ x <= 1) /\\ d in -1..1;"""
    bounded = solutions(minizinc, model.replace("TIME", "-1..1"))
    assert len(bounded) > 5
    assert solutions(minizinc, model.replace("TIME", "int")) == bounded
