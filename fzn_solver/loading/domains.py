"""Domains with gaps, which the library sends as `pycumul_domain(x, [low, high, low, high, …])`.

FlatZinc would spell out their values. They become declared domains again before anything is posted,
as tables, automata and `all_different` choose their encodings by the values that are left.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.errors import InputError

if not cython.compiled:
    from fzn_solver.native import i64
    from fzn_solver.parser.model import Model
    from fzn_solver.parser.records import ARRAY, INT, INT_VAR, SET, Node, make_node
    from fzn_solver.parser.sets import intersection

# The standard predicate that each stands for, and its number of arguments.
STANDARD = {"pycumul_domain": ("set_in", 2), "pycumul_domain_reif": ("set_in_reif", 3)}


def restore_domains(model: Model, merging: bool) -> None:
    """Make each call a `set_in`, or with `merging`, move a plain one into its variable's domain."""
    forms = [STANDARD.get(name) for name in model.names]
    kept: i64 = 0
    for index in range(model.constraints.size()):
        constraint = model.constraints[index]
        form = forms[constraint.name]
        if form is not None:
            if constraint.arguments.size != form[1] or not is_well_formed(model, index):
                place = f"{model.path}:{constraint.line}: {model.names[constraint.name]}"
                raise InputError(f"{place}: takes an integer variable and rising, separate ranges")
            subject, values = model.argument(index, 0), stored_set(model, model.argument(index, 1))
            if merging and subject.kind == INT_VAR and constraint.arguments.size == 2:
                declared = model.variables[subject.value].domain
                if declared.size >= 0:
                    values = intersection(model, declared, values)
                model.variables[subject.value].domain = values
                continue
            model.nodes[constraint.arguments.value + 1] = values
        model.constraints[kept] = constraint
        kept += 1
    model.constraints.resize(kept)
    for k, form in enumerate(forms):
        if form is not None:
            model.names[k] = form[0]


def is_well_formed(model: Model, constraint: i64) -> bool:
    subject, ends = model.argument(constraint, 0), model.argument(constraint, 1)
    if (subject.kind != INT and subject.kind != INT_VAR) or ends.kind != ARRAY or ends.size % 2:
        return False
    end = model.nodes.data() + ends.value
    for k in range(ends.size):
        if end[k].kind != INT or (k > 0 and end[k].value < end[k - 1].value):
            return False
        if k > 0 and k % 2 == 0:  # a gap must hold a value; two tests, lest the sum overflow
            if end[k].value == end[k - 1].value:
                return False
            if end[k].value == end[k - 1].value + 1:
                return False
    return True


def stored_set(model: Model, ends: Node) -> Node:
    start: i64 = model.ranges.size()
    for k in range(ends.size):
        model.ranges.push_back(model.nodes[ends.value + k].value)
    return make_node(SET, ends.size // 2, start)
