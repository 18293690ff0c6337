"""An optional task's start is often a copy: `present → copy = start`, and 0 otherwise.

A resource does better with the original, whose bounds are known before the presence is.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE, TRUE
    from fzn_solver.native import i32, vector

MOST_IMPLIED = 64  # literals that are followed from a presence
MOST_COPIES = 3  # of copies


def original_starts(builder: Builder, present: list[int], starts: list[int]) -> list[int]:
    """To call once the model's other constraints are posted."""
    engine, originals = builder.engine, list(starts)
    for k in range(len(starts) if builder.certificate is None else 0):
        if builder.truth(present[k]) != 0:
            continue
        literals = implied(engine, present[k])
        view: i32 = starts[k]
        previous: i32 = NONE
        for _ in range(MOST_COPIES):
            original = equal_view(engine, view, previous, literals)
            if original == NONE or (previous != NONE and not is_copy(engine, view, present[k])):
                break
            previous, view = view, original
        if view != starts[k]:
            originals[k] = builder.shared("copies")[starts[k], present[k]] = view
    return originals


def is_copy(engine: Engine, view: i32, present: i32) -> bool:
    """Whether absence has a say in a view. An original has other copies, which are no better."""
    for literal in implied(engine, present ^ 1):
        if engine.meaning[literal].view >> 1 == view >> 1:
            return True
    return False


def implied(engine: Engine, literal: i32) -> vector[i32]:
    """The literal, and the nearest that binary clauses make follow from it."""
    found: vector[i32] = vector[i32]()
    found.push_back(literal)
    done: i32 = 0
    while done < found.size():
        falsified = found[done] ^ 1
        done += 1
        if falsified >= engine.clauses.watches.size():
            continue
        for watch in engine.clauses.watches[falsified]:
            if found.size() == MOST_IMPLIED:
                return found
            if watch.clause == NONE and not is_among(watch.blocker, found):
                found.push_back(watch.blocker)
    return found


def is_among(literal: i32, literals: vector[i32]) -> bool:
    for other in literals:
        if other == literal:
            return True
    return False


def equal_view(engine: Engine, view: i32, excluded: i32, literals: vector[i32]) -> i32:
    """A view that two edges make equal to this one, if the literals hold."""
    triggered = cython.address(engine.precedences.triggered)
    if view | 1 >= triggered[0].size():
        return NONE
    for edge in triggered[0][view]:
        if edge.tail != view or edge.offset != 0 or edge.head & 1 or edge.head == excluded:
            continue
        if edge.guard == TRUE or not is_among(edge.guard, literals):
            continue
        head: i32 = edge.head
        for back in triggered[0][view ^ 1]:
            same: bool = back.tail == view ^ 1 and back.head == head ^ 1 and back.offset == 0
            if same and (back.guard == TRUE or is_among(back.guard, literals)):
                return head
    return NONE
