"""Turns b ↔ C into b → C, where b is a helper that nothing could want false.

After Feydy, Somogyi and Stuckey (2011). The model itself changes, so the checker sees the same.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.loading.terms import Terms
    from fzn_solver.loading.uses import Uses
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, BOOL, BOOL_VAR, Node

# Making a variable of the first argument true can never break these.
MONOTONE = {"bool_clause", "bool_clause_imp", "array_bool_or_imp", "array_bool_and_imp"}
CONNECTIVES = {"array_bool_or", "array_bool_and"}  # reified without saying so


def is_clause(model: Model, constraint: i64) -> bool:
    name = model.names[model.constraints[constraint].name]
    if name == "array_bool_or":
        result = model.argument(constraint, 1)
        return result.kind == BOOL and result.value != 0
    return name == "bool_clause"


def half_reify(terms: Terms) -> Uses:
    """Returns the uses of each variable, less those that can only gain from its being true."""
    model, uses = terms.model, Uses(terms)
    for index in range(model.constraints.size()):
        if model.names[model.constraints[index].name] in MONOTONE or is_clause(model, index):
            uses.add(model.argument(index, 0), -1)
    weaker: dict[int, int] = {}  # by name: that of its `_imp` form
    definition: vector[i32] = vector[i32]()  # by variable: a constraint that it reifies
    definition.resize(model.variables.size(), NONE)
    reified = [name.endswith("_reif") or name in CONNECTIVES for name in model.names]
    pending: vector[Node] = vector[Node]()
    for index in range(model.constraints.size()):
        if reified[model.constraints[index].name]:
            control = model.argument(index, model.constraints[index].arguments.size - 1)
            if terms.is_free(control) and model.variables[control.value].introduced:
                definition[control.value] = index
                pending.push_back(control)
    while not pending.empty():
        node = pending.back()
        pending.pop_back()
        if node.kind != BOOL_VAR or definition[node.value] == NONE:
            continue
        if uses.counts[node.value] != 1:
            continue
        index = definition[node.value]
        definition[node.value] = NONE
        name = model.constraints[index].name
        if name not in weaker:
            weaker[name] = len(model.names)
            model.names.append(model.names[name].removesuffix("_reif") + "_imp")
        model.constraints[index].name = weaker[name]
        operands = model.argument(index, 0)
        if model.names[weaker[name]] in MONOTONE and operands.kind == ARRAY:
            uses.add(operands, -1)
            for k in range(operands.size):
                pending.push_back(model.nodes[operands.value + k])
    return uses
