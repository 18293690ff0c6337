"""The objective as a sum, through the equations that define it and its terms."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE, ZERO
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import Integer, i32, i64, vector
    from fzn_solver.parser.records import INT_VAR, MAXIMIZE

MOST_TERMS = 100_000
LARGEST = 1e15  # of the sum


class ObjectiveSum:
    """What is minimised: constant + Σ weight·view."""

    def __init__(self, constant: i64, weights: dict[int, int], carrier: i32) -> None:
        self.constant: i64 = constant
        self.weights: dict[int, int] = weights  # by view; all positive
        self.carrier: i32 = carrier  # the view that the first long equation defines, or ZERO


def definitions(terms: Terms) -> vector[i32]:
    """By variable: the longest equation whose widest defined term it is, with weight ±1."""
    model = terms.model
    found: vector[i32] = vector[i32]()
    found.resize(model.variables.size(), NONE)
    is_equation = [name == "int_lin_eq" for name in model.names]
    for index in range(model.constraints.size()):
        if not is_equation[model.constraints[index].name]:
            continue
        weights, operands = model.argument(index, 0), model.argument(index, 1)
        widest: i64 = NONE
        most: i64 = 1
        for k in range(weights.size):
            node, weight = model.nodes[operands.value + k], model.nodes[weights.value + k].value
            if node.kind == INT_VAR and weight in (1, -1):
                view = terms.term[node.value]
                width = terms.builder.upper(view) - terms.builder.lower(view)
                if model.objective.kind == INT_VAR and node.value == model.objective.value:
                    widest = node.value
                    break
                if model.variables[node.value].defined and width > most:
                    widest, most = node.value, width
        if widest != NONE and (
            found[widest] == NONE or model.argument(found[widest], 0).size < weights.size
        ):
            found[widest] = index
    return found


def objective_sum(terms: Terms) -> ObjectiveSum:
    """It has no terms if the objective is unbounded or huge."""
    model = terms.model
    if model.objective.kind != INT_VAR:
        return ObjectiveSum(0, {}, ZERO)
    defining = definitions(terms)
    constant: Integer = 0
    weights: dict[int, int] = {}  # by variable of the engine, as its positive view
    pending = [(model.objective.value, -1 if model.goal == MAXIMIZE else 1)]
    carrier: i32 = ZERO
    variable: i64
    while pending:
        variable, factor = pending.pop()
        index = defining[variable]
        defining[variable] = NONE  # each is replaced once, so a cycle of equations ends
        if index == NONE or len(weights) > MOST_TERMS:
            view = terms.term[variable]
            constant += factor * terms.offset[variable]
            weights[view & ~1] = weights.get(view & ~1, 0) + (-factor if view & 1 else factor)
            continue
        operands = model.decode(model.argument(index, 1))
        pairs = list(zip(model.decode(model.argument(index, 0)), operands, strict=True))
        own = sum([w for w, operand in pairs if getattr(operand, "index", NONE) == variable])
        if own not in (1, -1):
            pending.append((variable, factor))
            continue
        if carrier == ZERO and len(pairs) > 2:
            carrier = terms.term[variable]
        constant += factor * own * model.decode(model.argument(index, 2))
        for weight, operand in pairs:
            if isinstance(operand, int):
                constant -= factor * own * weight * operand
            elif operand.index != variable:
                pending.append((operand.index, -factor * own * weight))
    found = {key ^ (weight < 0): abs(weight) for key, weight in weights.items() if weight != 0}
    if not fits(terms.builder, constant, found):
        return ObjectiveSum(0, {}, ZERO)
    return ObjectiveSum(constant, found, carrier)


def fits(builder: Builder, constant: Integer, weights: dict[int, int]) -> bool:
    size = abs(constant)
    for view, weight in weights.items():
        if not builder.is_bounded(view):
            return False
        size += weight * max(-builder.lower(view), builder.upper(view), 1)
    return size < LARGEST
