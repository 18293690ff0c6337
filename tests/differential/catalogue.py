"""The constraints that random models draw on, as lists of (name, arguments, meaning)."""

from fzn_solver.globals.cumulative.names import RULES
from tests.builtins.meanings import PLAIN, REIFIABLE, REIFIED, controlled
from tests.globals import test_all_different, test_circuit, test_diffn, test_encodings
from tests.globals.cumulative import meaning as cumulative
from tests.globals.disjunctive import test_disjunctive


def entries(table):
    return [(name, *entry) for name, entry in table.items()]


def against_a_constant(d):
    pair = [d.int(fixed=0), d.number(-4, 4)]
    d.random.shuffle(pair)
    return [*pair, d.bool(fixed=0)]


def short_clause(d):
    positive = d.number(1, 2)
    return [d.bools(positive, fixed=0), d.bools(2 - positive, fixed=0)]


def unit_pair(d):
    return [[d.random.choice([-1, 1]) for _ in range(2)], d.ints(2, fixed=0), d.number(-2, 2)]


BUILTINS = entries(PLAIN) * 2 + entries(REIFIABLE) + entries(REIFIED)

# The shapes that the loader turns into aliases, and those that must keep it from doing so.
ALIASES = [
    *[
        (name, against_a_constant, REIFIED[name][1])
        for relation in ("eq", "ne", "le", "lt")
        for name in (f"int_{relation}_imp", f"int_{relation}_reif")
    ],
    *[("int_lin_eq", unit_pair, REIFIABLE["int_lin_eq"][1])] * 4,
    ("int_ne", lambda d: against_a_constant(d)[:2], REIFIABLE["int_ne"][1]),
    *[("bool_clause", short_clause, REIFIABLE["bool_clause"][1])] * 4,
    ("array_bool_or", lambda d: [d.bools(2, fixed=0), True], REIFIED["array_bool_or"][1]),
    *[
        (name, *(PLAIN | REIFIABLE | REIFIED)[name])
        for name in (
            "int_max",
            "array_int_minimum",
            "array_int_element",
            "array_var_int_element",
            "bool_not",
            "bool2int",
            "bool_clause_imp",
            "array_bool_or_imp",
            "array_bool_and_imp",
            "int_lin_le_imp",
            "int_lin_le_reif",
            "bool_clause_reif",
            "array_bool_or",
            "array_bool_and",
        )
    ],
]


def short_sum(d):
    weights = [d.random.choice([-2, -1, 1, 2]) for _ in range(d.number(2, 4))]
    return [weights, d.ints(len(weights), fixed=0), sum(weights) * 3 // 2 + d.number(-1, 2)]


WEAK = [
    *[(name, short_sum, REIFIABLE[name][1]) for name in ("int_lin_ne", "int_lin_le", "int_lin_ne")],
    *[
        (name, controlled(short_sum), REIFIED[name][1])
        for name in ("int_lin_le_imp", "int_lin_eq_imp", "int_lin_ne_reif", "int_lin_le_reif")
    ],
]

GLOBALS = [
    ("fzn_cumulative", cumulative.fixed_tasks, cumulative.cumulative),
    ("fzn_cumulative", cumulative.variable_tasks, cumulative.cumulative),
    ("pycumul_cumulative_opt", cumulative.optional_tasks, cumulative.cumulative_opt),
    ("pycumul_disjunctive", test_disjunctive.mixed_tasks, test_disjunctive.disjunctive),
    ("pycumul_disjunctive", test_disjunctive.crowded_tasks, test_disjunctive.disjunctive),
    ("fzn_all_different_int", test_all_different.any_variables, test_all_different.different),
    ("fzn_all_different_int", test_all_different.scattered, test_all_different.different),
    ("pycumul_circuit", test_circuit.any_graph, test_circuit.circuit),
    ("pycumul_subcircuit", test_circuit.any_graph, test_circuit.subcircuit),
    ("fzn_diffn", test_diffn.boxes, test_diffn.diffn),
    ("fzn_diffn_nonstrict", test_diffn.boxes, test_diffn.diffn_nonstrict),
    ("pycumul_table", test_encodings.rows, test_encodings.table),
    ("pycumul_table", test_encodings.most_rows, test_encodings.table),
    ("pycumul_regular", test_encodings.automaton, test_encodings.regular),
    ("pycumul_inverse", test_encodings.mappings, test_encodings.inverse),
]
STRENGTHS = ["", "", " :: domain", " :: bounds", " :: value_propagation"]
RULE_FLAGS = ["auto"] * 4 + ["all"] * 4 + list(RULES)
