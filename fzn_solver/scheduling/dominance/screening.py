"""Quick looks that spare most models the analysis. They prove nothing, and may err either way."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import Integer, i64, magnitude, u64
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, INT, INT_VAR, MINIMIZE, SATISFY, Node

# Where a resource has its starts. The durations follow.
STARTS = {"fzn_cumulative": 0, "pycumul_cumulative_opt": 1, "pycumul_disjunctive": 1}
ORDERINGS = ("int_lin_le_reif", "int_lin_le_imp")
TESTS = ("int_eq_reif", "int_eq_imp")
MOST_NODES = 1_000_000  # the analysis of a larger model would take seconds


def common(a: i64, b: i64) -> i64:
    while b != 0 and b != -1:
        a, b = b, a % b
    return 1 if b == -1 else magnitude(a)


def divisor_of(model: Model, node: Node) -> i64:
    """The greatest common divisor of constants and of variables' bounds."""
    divisor: i64 = 0
    if node.kind == INT:
        return node.value
    if node.kind == ARRAY:
        for k in range(node.size):
            divisor = common(divisor, divisor_of(model, model.nodes[node.value + k]))
    elif node.kind == INT_VAR and model.variables[node.value].domain.size > 0:
        domain = model.variables[node.value].domain
        divisor = common(model.ranges[domain.value], model.ranges[domain.value + 1])
    return divisor


def width(model: Model, node: Node) -> u64:
    if node.kind != INT_VAR:
        return 0
    domain = model.variables[node.value].domain
    if domain.size <= 0:
        return cython.cast(u64, -1)
    high: u64 = model.ranges[domain.value + 2 * domain.size - 1]
    return high - cython.cast(u64, model.ranges[domain.value])


def is_linear(model: Model, index: i64) -> bool:
    """Whether the arguments have the shape of a linear constraint's."""
    if model.constraints[index].arguments.size < 3:
        return False
    weights, terms = model.argument(index, 0), model.argument(index, 1)
    return weights.kind == ARRAY and terms.kind == ARRAY and weights.size == terms.size


def divisor_of_lag(model: Model, index: i64) -> i64:
    """In x + d + c ≤ y, that of c and d. The duration d is taken to be the narrowest of three."""
    terms = model.argument(index, 1)
    if terms.size != 2 and terms.size != 3:
        return 0
    divisor = divisor_of(model, model.argument(index, 2))
    if terms.size == 2:
        return divisor
    narrowest: i64 = 0
    for k in range(1, 3):
        least = width(model, model.nodes[terms.value + narrowest])
        if width(model, model.nodes[terms.value + k]) < least:
            narrowest = k
    weight = model.nodes[model.argument(index, 0).value + narrowest].value
    if magnitude(weight) != 1:
        return common(divisor, weight)
    return common(divisor, divisor_of(model, model.nodes[terms.value + narrowest]))


def divisor_of_tests(model: Model, times: set[Integer]) -> i64:
    """That of the values which these variables are tested for, counted from their least."""
    divisor: i64 = 0
    tests = [name in TESTS for name in model.names]
    for index in range(model.constraints.size()):
        if not tests[model.constraints[index].name]:
            continue
        x, value = model.argument(index, 0), model.argument(index, 1)
        if x.kind == INT_VAR and value.kind == INT and x.value in times:
            domain = model.variables[x.value].domain
            if domain.size == 1 and 0 <= model.ranges[domain.value] <= value.value:
                divisor = common(divisor, value.value - model.ranges[domain.value])
    return divisor


def may_have_unit(model: Model) -> bool:
    """Whether the durations have a common divisor: on resources, or else in disjunctions."""
    if model.nodes.size() > MOST_NODES:
        return False
    divisor: i64 = 0
    starts = [STARTS.get(name, -1) for name in model.names]
    for index in range(model.constraints.size()):
        place: i64 = starts[model.constraints[index].name]
        if 0 <= place < model.constraints[index].arguments.size - 1:
            divisor = common(divisor, divisor_of(model, model.argument(index, place + 1)))
            if divisor == 1:
                return False
    if divisor != 0:
        return True
    orderings = [name in ORDERINGS for name in model.names]
    times: set[Integer] = set()
    for index in range(model.constraints.size()):
        if orderings[model.constraints[index].name] and is_linear(model, index):
            divisor = common(divisor, divisor_of_lag(model, index))
            if divisor == 1:
                return False
            terms = model.argument(index, 1)
            if terms.size == 2 and model.nodes[terms.value].kind == INT_VAR:
                times.add(model.nodes[terms.value].value)
    # Equal lags are common, and weak evidence.
    return divisor != 0 and common(divisor, divisor_of_tests(model, times)) != 1


def rising_term(model: Model) -> int:
    """If the objective is a sum in which one variable alone had better be large, that; else -1."""
    if model.goal == SATISFY or model.objective.kind != INT_VAR or model.nodes.size() > MOST_NODES:
        return -1
    equations = [name == "int_lin_eq" for name in model.names]
    for index in range(model.constraints.size()):
        if not equations[model.constraints[index].name] or not is_linear(model, index):
            continue
        weights, terms = model.argument(index, 0), model.argument(index, 1)
        own: i64 = -1
        for k in range(terms.size):
            term = model.nodes[terms.value + k]
            if term.kind == INT_VAR and term.value == model.objective.value:
                own = k
        if own < 0 or terms.size < 3:
            continue
        positive: bool = (model.nodes[weights.value + own].value > 0) == (model.goal == MINIMIZE)
        rising = []
        for k in range(terms.size):
            term = model.nodes[terms.value + k]
            agrees: bool = (model.nodes[weights.value + k].value > 0) == positive
            if k != own and term.kind == INT_VAR and agrees:
                rising.append(term.value)
        if len(rising) == 1:
            return int(rising[0])
    return -1


def search_annotations(model: Model) -> list[object]:
    annotations: list[object] = model.decode(model.search)
    return annotations
