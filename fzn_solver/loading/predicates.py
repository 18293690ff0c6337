"""Every predicate that the solver knows: its argument types, and the function that posts it.

A signature has a letter for each argument, in capitals for an array:

    i  integer           x  integer variable, as a view
    p  Boolean           b  Boolean variable, as a literal
    s  set, as ranges    o  integer variable, as a view and an offset to add to it

and may end in one of:

    ?  it also has `_reif` and `_imp` forms; the function takes `holds` and `exact` as well
    =  likewise, but the plain form already has `holds` as its last argument
    @  the function also takes the constraint's annotations
"""

from __future__ import annotations

# module: {predicate: signature}. The function has the predicate's name, less any `fzn_` or
# `pycumul_`, unless the signature is followed by another name. Modules load only when needed.
PREDICATES = {
    "builtins.linear": {
        "int_eq": "xx?",
        "int_ne": "xx?",
        "int_le": "xx?",
        "int_lt": "xx?",
        "int_ge": "xx?",
        "int_gt": "xx?",
        "int_plus": "xxx",
        "int_lin_eq": "IXi?",
        "int_lin_ne": "IXi?",
        "int_lin_le": "IXi?",
        "bool_lin_eq": "IBx?",
        "bool_lin_le": "IBx?",
    },
    "builtins.logic": {
        "bool_eq": "bb?",
        "bool_ne": "bb? bool_xor",
        "bool_not": "bb? bool_xor",
        "bool_le": "bb?",
        "bool_lt": "bb?",
        "bool_and": "bb=",
        "bool_or": "bb=",
        "bool_xor": "bb=",
        "bool_clause": "BB?",
        "array_bool_and": "B=",
        "array_bool_or": "B=",
        "array_bool_xor": "B?",
        "bool2int": "bx",
        "set_in": "xs?",
    },
    "builtins.extremum": {
        "int_abs": "xx",
        "int_max": "oox",
        "int_min": "oox",
        "array_int_maximum": "xO",
        "array_int_minimum": "xO",
    },
    "builtins.element": {
        "array_int_element": "oIx",
        "array_bool_element": "oPb array_var_bool_element",
        "array_var_int_element": "oXx",
        "array_var_bool_element": "oBb",
    },
    "builtins.arithmetic": {
        "int_times": "xxx",
        "int_div": "xxx",
        "int_mod": "xxx",
        "int_pow": "xxx",
        "int_pow_fixed": "xxx int_pow",
    },
    "globals.cumulative.constraint": {
        "fzn_cumulative": "XXXx@",
        "pycumul_cumulative_opt": "BXXXx@",
    },
    "globals.disjunctive.constraint": {"pycumul_disjunctive": "BXXp"},
    "globals.all_different.constraint": {"fzn_all_different_int": "X@"},
    "globals.circuit.constraint": {"pycumul_circuit": "Xi", "pycumul_subcircuit": "Xi"},
    "globals.diffn.constraint": {"fzn_diffn": "XXXX", "fzn_diffn_nonstrict": "XXXX"},
    "globals.inverse.constraint": {"pycumul_inverse": "XiXi@"},
    "globals.regular": {"pycumul_regular": "XiiIis"},
    "globals.table": {"pycumul_table": "XI"},
    "restarting": {
        "fzn_on_restart_status": "x",
        "fzn_on_restart_complete": "b",
        "fzn_on_restart_uniform_int": "iix",
        "fzn_on_restart_sol_int": "xx",
        "fzn_on_restart_sol_bool": "bb",
        "fzn_on_restart_last_val_int": "xx",
        "fzn_on_restart_last_val_bool": "bb",
    },
}


class Entry:
    """The form is `reif`, `imp`, `true` (reifiable, but asserted), `annotated` or `plain`."""

    def __init__(self, module: str, function: str, letters: str, form: str) -> None:
        self.module, self.function, self.letters, self.form = module, function, letters, form


def look_up(name: str) -> Entry | None:
    stem, _, suffix = name.rpartition("_")
    if suffix not in ("reif", "imp"):
        stem, suffix = name, ""
    for module, entries in PREDICATES.items():
        if stem not in entries:
            continue
        signature, _, function = entries[stem].partition(" ")
        function = function or stem.removeprefix("fzn_").removeprefix("pycumul_")
        letters, ending = signature.rstrip("?=@"), signature[-1]
        if ending == "=" or (ending == "?" and suffix):
            return Entry(module, function, letters + "b", suffix or "reif")
        if not suffix:
            form = {"?": "true", "@": "annotated"}.get(ending, "plain")
            return Entry(module, function, letters, form)
    return None
