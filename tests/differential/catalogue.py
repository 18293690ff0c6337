"""The constraints that random models draw on, as lists of (name, arguments, meaning)."""

from tests.builtins.meanings import PLAIN, REIFIABLE, REIFIED
from tests.globals.cumulative import meaning as cumulative


def entries(table):
    return [(name, *entry) for name, entry in table.items()]


def against_a_constant(d):
    pair = [d.int(fixed=0), d.number(-4, 4)]
    d.random.shuffle(pair)
    return [*pair, d.bool(fixed=0)]


def short_clause(d):
    positive = d.number(1, 2)
    return [d.bools(positive, fixed=0), d.bools(2 - positive, fixed=0)]


BUILTINS = entries(PLAIN) * 2 + entries(REIFIABLE) + entries(REIFIED)

# The shapes that the loader turns into aliases, and those that must keep it from doing so.
ALIASES = [
    *[
        (name, against_a_constant, REIFIED[name][1])
        for relation in ("eq", "ne", "le", "lt")
        for name in (f"int_{relation}_imp", f"int_{relation}_reif")
    ],
    ("int_ne", lambda d: against_a_constant(d)[:2], REIFIABLE["int_ne"][1]),
    *[("bool_clause", short_clause, REIFIABLE["bool_clause"][1])] * 4,
    ("array_bool_or", lambda d: [d.bools(2, fixed=0), True], REIFIED["array_bool_or"][1]),
    *[
        (name, *(PLAIN | REIFIABLE | REIFIED)[name])
        for name in (
            "bool_not",
            "bool2int",
            "bool_clause_imp",
            "array_bool_or_imp",
            "array_bool_and_imp",
            "int_lin_le_imp",
        )
    ],
]

GLOBALS = [
    ("fzn_cumulative", cumulative.fixed_tasks, cumulative.cumulative),
    ("fzn_cumulative", cumulative.variable_tasks, cumulative.cumulative),
    ("pycumul_cumulative_opt", cumulative.optional_tasks, cumulative.cumulative_opt),
]
RULES = ["auto", "all", "timetable"]
