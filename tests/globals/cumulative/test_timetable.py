from tests.globals.cumulative import meaning
from tests.harness import check_constraint, solve

RULES = ("--cumulative-rules", "timetable")


def test_fixed_tasks():
    check_constraint("fzn_cumulative", meaning.fixed_tasks, meaning.cumulative, *RULES)


def test_variable_tasks():
    check_constraint(
        "fzn_cumulative", meaning.variable_tasks, meaning.cumulative, *RULES, seeds=range(250)
    )


def test_optional_tasks():
    check_constraint(
        "pycumul_cumulative_opt",
        meaning.optional_tasks,
        meaning.cumulative_opt,
        *RULES,
        seeds=range(250),
    )


def test_short_tasks_cross_long_ones():
    def arguments(d):
        starts = [d.int(0, 3), d.int(0, 3), d.fresh(list(range(-2, 45)))]
        return [
            starts,
            [d.number(25, 40), d.number(25, 40), 1],
            d.numbers(3, 1, 2),
            4 - d.number(0, 1),
        ]

    check_constraint("fzn_cumulative", arguments, meaning.cumulative, *RULES, seeds=range(30))


def test_a_horizon_of_billions_takes_few_steps():
    run = solve(
        """var 0..9000000000: x; var 0..1: y;
        constraint fzn_cumulative([x,y],[1,4000000000],[1,2],2);
        constraint int_le(2,x);
        solve minimize x;""",
        *RULES,
    )
    assert run.incumbent.best == 4_000_000_000
    assert run.proved()
    assert run.tree.engine.propagations < 50
