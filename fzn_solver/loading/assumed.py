"""Assumptions: the predicate `fzn_assume`, and Chuffed's annotation `assume`.

A solution must satisfy them, so search takes them as plain constraints: see `enforcing.py`.
They are told apart only afterwards, to find a core: see `explaining/cores.py`.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.errors import InputError
from fzn_solver.parser.values import Var

if not cython.compiled:
    from typing import Any

    from fzn_solver.native import i64, vector
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, BOOL, BOOL_VAR, CALL, Node, make_node

ASSUMED = "takes one array of Boolean variables"


def take_calls(model: Model, name: str) -> list[list[Any]]:
    """Remove the calls of a predicate from the model, and return their arguments."""
    if name not in model.names:
        return []
    is_taken = [other == name for other in model.names]
    calls = []
    kept: i64 = 0
    for index in range(model.constraints.size()):
        constraint = model.constraints[index]
        if is_taken[constraint.name]:
            calls.append(model.decode(constraint.arguments))
        else:
            model.constraints[kept] = constraint
            kept += 1
    model.constraints.resize(kept)
    return calls


def take_assumptions(model: Model) -> list[Var | bool]:
    """Remove the assumptions from the model, and return them in their order."""
    found: list[Var | bool] = []
    if "fzn_assume" in model.names:
        is_assume = [name == "fzn_assume" for name in model.names]
        for index in range(model.constraints.size()):
            call = model.constraints[index]
            if is_assume[call.name] and not (
                call.arguments.size == 1 and are_booleans(model, model.argument(index, 0))
            ):
                raise InputError(f"{model.path}:{call.line}: fzn_assume: {ASSUMED}")
        for arguments in take_calls(model, "fzn_assume"):
            found += arguments[0]
    if "assume" in model.names:
        model.search = without_assume(model, model.search, found)
    return found


def without_assume(model: Model, annotations: Node, found: list[Any]) -> Node:
    kept: vector[Node] = vector[Node]()
    for k in range(annotations.size):
        node = model.nodes[annotations.value + k]
        name = model.names[model.nodes[node.value].value] if node.kind == CALL else ""
        if name == "assume":
            if node.size != 1 or not are_booleans(model, model.nodes[node.value + 1]):
                raise InputError(f"{model.path}: assume: {ASSUMED}")
            found.extend(model.decode(model.nodes[node.value + 1]))
            continue
        if name == "seq_search" and node.size == 1 and model.nodes[node.value + 1].kind == ARRAY:
            parts = without_assume(model, model.nodes[node.value + 1], found)
            model.nodes[node.value + 1] = parts
        kept.push_back(node)
    return stored(model, kept)


def stored(model: Model, elements: vector[Node]) -> Node:
    first: i64 = model.nodes.size()
    for node in elements:
        model.nodes.push_back(node)
    return make_node(ARRAY, elements.size(), first)


def are_booleans(model: Model, array: Node) -> bool:
    if array.kind != ARRAY:
        return False
    for k in range(array.size):
        kind = model.nodes[array.value + k].kind
        if kind != BOOL and kind != BOOL_VAR:
            return False
    return True
