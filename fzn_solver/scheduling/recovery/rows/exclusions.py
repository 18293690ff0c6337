"""Reads what MiniZinc leaves of a row with one term: a conjunction that must be false.

That term is then missing from the rows of every other resource too.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.parser.records import BOOL
    from fzn_solver.scheduling.recovery.rows.reading import Rows
    from fzn_solver.scheduling.recovery.rows.records import ALL, OPEN, Term


def find_exclusions(source: Rows) -> dict[tuple[int, int], int]:
    """By (start, anchor), a duration for which the task at `start` cannot cover the anchor."""
    constraints, conditions = source.constraints, source.conditions
    exclusions: dict[tuple[int, int], int] = {}
    for constraint in range(source.model.constraints.size()):
        if constraints.kind(constraint) != ALL:
            continue
        control = constraints.control(constraint)
        if control.kind != BOOL or control.value or not conditions.find_conjuncts(constraint):
            continue
        if conditions.atoms.size() != 2:
            continue
        for k in range(2):
            anchor = conditions.atoms[k].lesser
            term = Term(0, -OPEN, OPEN, NONE, NONE, NONE, NONE)
            if anchor == NONE:
                continue
            if not source.place(cython.address(term), conditions.atoms[0], anchor):
                continue
            if not source.place(cython.address(term), conditions.atoms[1], anchor):
                continue
            if not source.match_end(cython.address(term)) or term.length != NONE:
                continue
            if term.high == 0 and -OPEN < term.low <= 0:
                pair = (term.start, anchor)
                exclusions[pair] = max(exclusions.get(pair, 0), 1 - term.low)
    return exclusions
