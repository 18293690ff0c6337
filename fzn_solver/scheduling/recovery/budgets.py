"""What the modes cost and spend, and which of them are never worth choosing."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.inequality import Inequality
    from fzn_solver.native import Integer, i32, i64, i128, wide
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.records import FARTHEST
    from fzn_solver.scheduling.recovery.modes import Modes

MOST_BUDGETS = 64


def add_costs(picture: Picture, modes: Modes, prices: dict[Integer, float]) -> None:
    for view, price in prices.items():
        for mode, rise in modes.rises.get(view, []):
            picture.modes[mode].cost += price * rise


def add_budgets(picture: Picture, modes: Modes) -> None:
    """A budget is a sum that the modes of several tasks can break together."""
    found: list[dict[int, int]] = []
    inequality: Inequality
    for inequality in modes.lags.sums if modes.rises else []:
        room: i128 = inequality.limit
        spending: dict[int, int] = {}
        for term in inequality.terms:
            room -= wide(term.weight) * modes.engine.lb[term.view]
            for mode, rise in modes.rises.get(term.view, []):
                spending[mode] = spending.get(mode, 0) + term.weight * rise
        most: dict[int, int] = {}  # by task
        for mode, amount in spending.items():
            task = picture.modes[mode].task
            most[task] = max(amount, most.get(task, 0))
        if len(most) > 1 and room < FARTHEST and len(found) < MOST_BUDGETS:
            limit: i64 = room
            if sum(most.values()) > limit:
                picture.budgets.push_back(limit)
                found.append(spending)
    picture.spending.resize(picture.modes.size() * len(found), 0)
    for budget, spending in enumerate(found):
        for mode, amount in spending.items():
            picture.spending[mode * len(found) + budget] = min(amount, FARTHEST)


def mark_dominated(picture: Picture) -> None:
    picture.dominated.resize(picture.modes.size(), False)
    for task in range(picture.size):
        first, end = picture.first_mode[task], picture.first_mode[task + 1]
        for mode in range(end - 1, first - 1, -1):
            for other in range(first, end):
                if other != mode and not picture.dominated[other]:
                    picture.dominated[mode] |= is_no_worse(picture, other, mode)


def is_no_worse(picture: Picture, one: i32, other: i32) -> bool:
    own, theirs = picture.modes[one], picture.modes[other]
    if own.duration > theirs.duration or own.cost > theirs.cost:
        return False
    # An absent task is tied to no time, whatever its start then shows.
    if not picture.uses[one].empty() and (
        own.release > theirs.release or own.latest < theirs.latest
    ):
        return False
    count = picture.budgets.size()
    for budget in range(count):
        if picture.spending[one * count + budget] > picture.spending[other * count + budget]:
            return False
    for use in picture.uses[one]:
        needed: i64 = 0
        for their_use in picture.uses[other]:
            if their_use.resource == use.resource:
                needed = their_use.demand
        if use.demand > needed:
            return False
    return True
