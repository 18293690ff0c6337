"""Finds `matrix[a, b]`, which MiniZinc writes as an element whose index is a sum of the two.

The sum stays a constraint. It keeps the index within the array, and gives it its value.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import LIMIT, NONE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.native import i32, i64, magnitude, vector, wide
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, INT, INT_VAR, Node

FEWEST_CELLS = 64  # a smaller array is better off with a literal for each entry
MOST_SPARE = 4  # cells for each entry of the array


def absorb_matrices(terms: Terms) -> list[int]:
    """Post the elements that are matrices, and return their places among the constraints."""
    model, found = terms.model, terms.builder.shared("matrices")
    sums = index_sums(model)
    element: i32 = model.names.index("array_int_element")
    for constraint in range(model.constraints.size()):
        if model.constraints[constraint].name != element:
            continue
        index, array = model.argument(constraint, 0), model.argument(constraint, 1)
        if (
            index.kind == INT_VAR
            and sums[index.value] != NONE
            and model.argument(constraint, 2).kind == INT_VAR
            and is_array_of(model, array, INT)
            and array.size >= FEWEST_CELLS
            and post_matrix(terms, constraint, sums[index.value])
        ):
            found[constraint,] = sums[index.value]
    return [key[0] for key in found]


def is_array_of(model: Model, array: Node, kind: i32) -> bool:
    """Constants must also be small enough to be bounds."""
    for k in range(array.size if array.kind == ARRAY else 0):
        node = model.nodes[array.value + k]
        if node.kind != kind or magnitude(node.value) > LIMIT:
            return False
    return array.kind == ARRAY


def index_sums(model: Model) -> vector[i32]:
    """By variable that others define: an equation in which it has weight ±1, beside two others."""
    sums: vector[i32] = vector[i32]()
    sums.resize(model.variables.size(), NONE)
    equation: i32 = model.names.index("int_lin_eq")
    for constraint in range(model.constraints.size()):
        if model.constraints[constraint].name != equation:
            continue
        weights, operands = model.argument(constraint, 0), model.argument(constraint, 1)
        if (
            weights.size == 3
            and operands.size == 3
            and is_array_of(model, weights, INT)
            and is_array_of(model, operands, INT_VAR)
            and model.argument(constraint, 2).kind == INT
        ):
            for k in range(3):
                variable = model.nodes[operands.value + k].value
                is_unit: bool = magnitude(model.nodes[weights.value + k].value) == 1
                if is_unit and model.variables[variable].defined and sums[variable] == NONE:
                    sums[variable] = constraint
    return sums


def post_matrix(terms: Terms, element: i64, equation: i64) -> bool:
    """False if the sum does not run over a matrix of about the array's size."""
    from fzn_solver.builtins.lookup import post_lookup

    model, builder = terms.model, terms.builder
    index = terms.view(model.argument(element, 0))
    views = terms.argument(model.argument(equation, 1), "X")
    weights = dict(zip(views, model.decode(model.argument(equation, 0)), strict=True))
    if len({view >> 1 for view in views}) < 3 or not all([builder.is_bounded(v) for v in views]):
        return False
    sign = weights.pop(index)
    (row, row_weight), (column, column_weight) = weights.items()
    rows = range(builder.lower(row), builder.upper(row) + 1)
    columns = range(builder.lower(column), builder.upper(column) + 1)
    array = model.decode(model.argument(element, 1))
    if not FEWEST_CELLS <= wide(len(rows)) * len(columns) <= MOST_SPARE * len(array):
        return False
    total: object = model.argument(equation, 2).value
    # A cell beyond the array is never reached, so any value will do.
    places = [[sign * (total - row_weight * a - column_weight * b) for b in columns] for a in rows]
    cells = [[array[min(max(place, 1), len(array)) - 1] for place in line] for line in places]
    post_lookup(builder, terms.view(model.argument(element, 2)), row, column, cells)
    builder.restrict(index, 1, len(array))
    return True
