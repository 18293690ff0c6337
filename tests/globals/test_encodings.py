"""The globals that are clauses: table, regular and inverse."""

import itertools

import pytest

from fzn_solver.globals.all_different import constraint
from fzn_solver.parser.errors import InputError
from tests.harness import Draw, check_constraint, random_search, solve, written


def table(xs, entries):
    return any(xs == entries[k : k + len(xs)] for k in range(0, len(entries), len(xs)))


def rows(d):
    width = d.number(1, 4)
    return [d.ints(width, -1, 2), d.numbers(width * d.number(0, 25), -1, d.number(1, 3))]


def most_rows(d):
    width = d.number(1, 3)
    every = list(itertools.product(range(3), repeat=width))
    kept = d.random.sample(every, len(every) - d.number(0, min(4, len(every))))
    return [d.ints(width, 0, 2), [entry for row in kept for entry in row]]


def regular(word, states, symbols, transitions, state, accepting):
    for symbol in word:
        if state == 0 or not 1 <= symbol <= symbols:
            return False
        state = transitions[(state - 1) * symbols + symbol - 1]
    return 1 <= state <= states and state in accepting


def automaton(d):
    states, symbols = d.number(1, 5), d.number(1, 4)
    word = d.ints(d.number(0, 5), d.number(0, 1), symbols + d.number(0, 1))
    transitions = d.numbers(states * symbols, 0, states)
    return [word, states, symbols, transitions, d.number(1, states), d.set(0, states + 1)]


def inverse(f, f_first, g, g_first):
    forward = set(enumerate(f, f_first))
    return forward == {(i, j) for j, i in enumerate(g, g_first)}


def mappings(d):
    n, f_first, g_first = d.number(0, 3), d.number(-1, 1), d.number(-1, 1)
    f = d.ints(n, g_first, g_first + n - d.number(0, 1), fixed=0.05)
    g = d.ints(n + (d.number(0, 9) == 0), f_first - 1, f_first + n - 1, fixed=0.05)
    return [f, f_first, g, g_first]


def sparse_mappings(d):
    d.room = 6000
    return [d.ints(4, 1, 4, fixed=0), -1, d.ints(4, -1, 2, fixed=0), 1]


def involutions(d):
    f = d.ints(d.number(1, 5), 1, 5, fixed=0)
    return [f, 1, f, 1]


@pytest.mark.parametrize("arguments", [rows, most_rows])
def test_table(arguments):
    check_constraint("pycumul_table", arguments, table, seeds=range(200))


def test_regular():
    check_constraint("pycumul_regular", automaton, regular, seeds=range(200))


@pytest.mark.parametrize("annotation", ["", "::domain"])
def test_inverse(annotation):
    check_constraint("pycumul_inverse", mappings, inverse, annotation=annotation, seeds=range(100))


@pytest.mark.parametrize("arguments", [mappings, sparse_mappings, involutions])
def test_inverse_without_a_literal_for_each_pair(monkeypatch, arguments):
    monkeypatch.setattr(constraint, "MOST_LITERALS", 0)
    monkeypatch.setattr(constraint, "MOST_EVENTS", 0)
    check_constraint("pycumul_inverse", arguments, inverse, seeds=range(60))


@pytest.mark.parametrize(
    ("name", "arguments"), [("table", rows), ("table", most_rows), ("regular", automaton)]
)
def test_domain_consistency_never_fails(name, arguments):
    for seed in range(200):
        draw = Draw(seed)
        given = arguments(draw)
        if len(set(map(str, given[0]))) < len(given[0]):
            continue
        text = "".join(variable.declaration() for variable in draw.variables)
        text += f"constraint pycumul_{name}({','.join(map(written, given))});"
        run = solve(text + f"solve {random_search(draw)} satisfy;", "-r", str(seed))
        assert run.tree.analysis.conflicts == 0, text


def test_a_table_that_lacks_one_row_needs_no_literal_for_the_others():
    entries = [entry for row in itertools.product(range(2), repeat=4) for entry in row][4:]
    text = "".join(f"var 0..1: x{k};" for k in range(4))
    sizes = [
        solve(f"{text}{constraint}solve satisfy;").tree.engine.variable_count()
        for constraint in ("", f"constraint pycumul_table([x0,x1,x2,x3],{entries});")
    ]
    assert sizes[0] == sizes[1]


def test_a_table_confines_unbounded_variables():
    run = solve(
        """var int: x :: output_var; var int: y :: output_var;
        constraint pycumul_table([x,y,1],[-5000000000,2,1, 7,9000000000,1, 0,0,0]);
        solve satisfy;""",
        "-a",
    )
    assert sorted(run.incumbent.found) == [(-5_000_000_000, 2), (7, 9_000_000_000)]
    assert run.proved()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("pycumul_table([],[])", "do not fill rows"),
        ("pycumul_table([x,x],[1,2,3])", "do not fill rows"),
        ("pycumul_regular([x],2,2,[1,1,1],1,{1})", "a transition for each"),
        ("pycumul_regular([x],-1,-1,[1],1,{1})", "a transition for each"),
        ("pycumul_regular([x],1,2,[1,2],1,{1})", "does not exist"),
        ("pycumul_regular([x],1,2,[1,-1],1,{1})", "does not exist"),
        ("pycumul_regular([x],1,2,[1,1],0,{1})", "does not exist"),
        ("pycumul_inverse([x],1,[x],9000000000000000000)", "cannot be represented"),
        ("pycumul_circuit([x,x],-9000000000000000000)", "cannot be represented"),
    ],
)
def test_malformed_arguments_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        solve(f"var 1..2: x; constraint {call}; solve satisfy;")
