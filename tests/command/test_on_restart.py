"""`on_restart`. MiniZinc 2.6 lacks its functions, so these call the library's predicates."""

import re

import pytest

from tests.command.test_command import COMPLETE

PREDICATES = "status complete uniform_int sol_int sol_bool last_val_int last_val_bool"
PRELUDE = "".join(
    f'include "experimental/on_restart/fzn_on_restart_{name}.mzn";' for name in PREDICATES.split()
)
PRELUDE += "var 1..5: status; constraint fzn_on_restart_status(status);"
START, UNKNOWN, UNSAT, SAT = 1, 2, 3, 4


@pytest.fixture
def solved(minizinc):
    def solve(model, shown, *flags):
        output = f'output ["@", show([{shown}])];'
        text = minizinc(*flags, model=PRELUDE + model + output).stdout
        rows = re.findall(r"@\[(.*)\]", text)
        return [[int(value) for value in row.split(",")] for row in rows], text.endswith(COMPLETE)

    return solve


@pytest.mark.parametrize("flags", [[], ["-f"], ["-p", "2"]], ids=str)
def test_each_dive_sees_the_last_solution(solved, flags):
    model = f"""var 0..9: x; var 0..9: old; var bool: odd; var bool: was_odd;
        constraint fzn_on_restart_sol_int(x, old) /\\ fzn_on_restart_sol_bool(odd, was_odd);
        constraint if status = {START} then x = 0 /\\ not odd
          else x = old + 3 /\\ odd != was_odd endif;
        solve maximize x;"""
    assert solved(model, "x, odd", "-a", *flags) == ([[0, 0], [3, 1], [6, 0], [9, 1]], True)


def test_last_values_go_on_through_dives_that_fail(solved):
    model = f"""var 0..20: turn; var 0..20: last; var bool: flip; var bool: flop;
        constraint fzn_on_restart_last_val_int(turn, last);
        constraint fzn_on_restart_last_val_bool(flip, flop);
        constraint if status = {START} then turn = 0 /\\ flip /\\ a = 0
          else turn = last + 1 /\\ flip != flop endif;
        var 0..1: a; var 0..1: old; constraint fzn_on_restart_sol_int(a, old);
        constraint turn in {{1, 2}} -> old = 1;
        constraint fzn_on_restart_complete(turn = 4);
        solve maximize turn;"""
    rows, complete = solved(model, "turn, status, flip", "-a")
    assert rows == [[0, START, 1], [3, UNSAT, 0], [4, SAT, 1]] and complete


def test_a_dive_that_can_only_fail_again_ends_the_run(solved):
    model = f"""var 0..5: x; var 0..5: old; constraint fzn_on_restart_sol_int(x, old);
        constraint x = if status = {START} then 2 else old endif; solve maximize x;"""
    assert solved(model, "x") == ([[2]], False)


def test_random_values_follow_the_seed(solved):
    model = """var int: x; constraint fzn_on_restart_uniform_int(3, 8, x); solve satisfy;"""
    rows, complete = solved(model + "constraint status != 5;", "x", "-n", "4", "--non-unique")
    assert len(rows) == 4 and not complete and {x for (x,) in rows} <= set(range(3, 9))
    firsts = {solved(model, "x", "-r", seed)[0][0][0] for seed in range(6)}
    assert len(firsts) > 2


def test_complete_is_no_proof_that_there_is_no_solution(minizinc):
    model = f"""var 0..1: a; var 0..1: b; var 0..1: c;
        constraint status = {START} -> a != b /\\ b != c /\\ a != c;
        constraint status = {UNSAT} -> a = 2 * b + 1 /\\ a = c /\\ c = b;
        constraint fzn_on_restart_complete(status = {UNSAT});"""
    assert minizinc(model=PRELUDE + model).stdout == "=====UNKNOWN=====\n"


def test_neighbourhoods_reach_the_optimum_and_prove_it(solved):
    model = f"""include "cumulative.mzn"; array [1..6] of int: d = [3, 5, 2, 7, 4, 6];
        array [1..6] of var 0..30: s; array [1..6] of var 0..30: old;
        array [1..6] of var 0..99: luck;
        constraint cumulative(s, d, [2, 1, 3, 2, 2, 1], 4);
        constraint forall (i in 1..6) (
          fzn_on_restart_sol_int(s[i], old[i]) /\\ fzn_on_restart_uniform_int(0, 99, luck[i]) /\\
          (status != {START} /\\ luck[i] < 70 -> s[i] = old[i]));
        var int: end = max(i in 1..6) (s[i] + d[i]);
        solve :: restart_constant(50) :: int_search(s, input_order, indomain_max) minimize end;"""
    assert solved(model, "end") == ([[12]], True)
