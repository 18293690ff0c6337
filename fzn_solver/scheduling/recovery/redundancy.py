"""Modellers add resources that others imply. Without them, a shop is seen to be one."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector
    from fzn_solver.scheduling.picture import Picture


def drop_implied_uses(picture: Picture) -> None:
    users: vector[vector[i32]] = vector[vector[i32]]()
    users.resize(picture.capacity.size())
    for mode in range(picture.modes.size()):
        for use in picture.uses[mode]:
            users[use.resource].push_back(mode)
    for r in range(picture.first_clique):
        if is_one_job(picture, users[r]):
            drop(picture, r, users[r])
            users[r].clear()
    for r in range(picture.first_clique):
        if is_implied_by_machines(picture, r, users[r]):
            drop(picture, r, users[r])


def drop(picture: Picture, resource: i32, users: vector[i32]) -> None:
    for mode in users:
        at: i64 = 0
        while picture.uses[mode][at].resource != resource:
            at += 1
        picture.uses[mode].erase(picture.uses[mode].begin() + at)


def is_implied_by_machines(picture: Picture, resource: i32, users: vector[i32]) -> bool:
    """Whether the users are each on a machine too, and all those together cannot overload it."""
    most: dict[int, int] = {}  # by machine
    for mode in users:
        machine: i32 = NONE
        demand: i64 = 0
        for use in picture.uses[mode]:
            if use.resource == resource:
                demand = use.demand
            elif picture.capacity[use.resource] == 1:
                machine = use.resource
        if machine == NONE:
            return False
        most[machine] = max(demand, most.get(machine, 0))
    return sum(most.values()) <= picture.capacity[resource]


def is_one_job(picture: Picture, users: vector[i32]) -> bool:
    """Whether arcs put the users in a row, and each has another resource."""
    order: vector[Keyed] = vector[Keyed]()
    for mode in users:
        if picture.uses[mode].size() == 1:
            return False
        task = picture.modes[mode].task
        order.push_back(keyed(picture.rank[task], task))
    sort(order.begin(), order.end())
    for k in range(1, order.size()):
        follows: bool = order[k].second == order[k - 1].second
        for arc in picture.successors[order[k - 1].second]:
            follows |= arc.task == order[k].second and arc.lag >= 0
        if not follows:
            return False
    return True
