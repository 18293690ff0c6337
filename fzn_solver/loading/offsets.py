"""Offset views: `x = ±y + c` needs no variable for `x`, if all that use it can add `c` themselves.

MiniZinc folds such an `x` into sums. What it leaves are mostly array indices, whose literals then
are those of `y`, and the ends of tasks in a maximum.
"""

from __future__ import annotations

import cython

from fzn_solver.loading.predicates import look_up

if not cython.compiled:
    from fzn_solver.engine.records import LIMIT
    from fzn_solver.loading.terms import Terms
    from fzn_solver.loading.uses import Uses
    from fzn_solver.native import i32, i64, magnitude, u8
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, INT, INT_VAR

FARTHEST = LIMIT >> 2  # of an offset and of a value, so that the view stays within ±LIMIT


def absorb_offsets(terms: Terms, absorbed: cython.pointer[u8]) -> None:
    """Mark each equation that became a view. Its `y` never is one: the equation is a use of it."""
    model, uses = terms.model, Uses(terms)
    places = [_offset_places(name) for name in model.names]
    for index in range(model.constraints.size()):
        for k in places[model.constraints[index].name]:
            uses.add(model.argument(index, k), -1)
    for index in range(model.constraints.size()):
        name = model.names[model.constraints[index].name]
        if name != "int_lin_eq" or not is_unit_pair(model, index):
            continue
        weights = model.nodes.data() + model.argument(index, 0).value
        pair = model.nodes.data() + model.argument(index, 1).value
        for side in range(2):
            variable = pair[side].value
            if uses.counts[variable] == 1 and has_small_domain(model, variable):
                # With a and b both ±1, a·x + b·y = c gives x = −ab·y + a·c.
                view = terms.view(pair[1 - side]) ^ (weights[0].value == weights[1].value)
                shift(terms, variable, view, weights[side].value * model.argument(index, 2).value)
                absorbed[index] = True
                break


def _offset_places(name: str) -> list[int]:
    """The arguments of a predicate that may have an offset."""
    entry = look_up(name)
    if entry is None:
        return []
    letters = entry.letters
    return [k for k, letter in enumerate(letters) if letter in "oO"]


def is_unit_pair(model: Model, constraint: i64) -> bool:
    """Whether an `int_lin_eq` is ±x ± y = c, with a small `c`."""
    weights, pair = model.argument(constraint, 0), model.argument(constraint, 1)
    constant = model.argument(constraint, 2)
    if weights.kind != ARRAY or pair.kind != ARRAY or weights.size != 2 or pair.size != 2:
        return False
    for k in range(2):
        weight, operand = model.nodes[weights.value + k], model.nodes[pair.value + k]
        if weight.kind != INT or magnitude(weight.value) != 1 or operand.kind != INT_VAR:
            return False
    return constant.kind == INT and magnitude(constant.value) <= FARTHEST


def has_small_domain(model: Model, variable: i64) -> bool:
    domain = model.variables[variable].domain
    if domain.size <= 0:
        return False
    low, high = model.ranges[domain.value], model.ranges[domain.value + 2 * domain.size - 1]
    return low >= -FARTHEST and high <= FARTHEST


def shift(terms: Terms, variable: i64, view: i32, offset: i64) -> None:
    terms.term[variable], terms.offset[variable] = view, offset
    terms.apply_domain(variable, view)
