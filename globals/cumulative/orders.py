"""The linear form of a timetable's deduction, for when it is part of a cycle.

Tasks that all overlap each other share a point. So a task that does not fit beside some that do
overlap must end before one of them starts, or start after one of them ends.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.engine.relation import Relation
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.native import i32, i64


def relate_orders(tasks: Tasks, relation: Relation, view: i32, value: i64, position: i32) -> None:
    """Find the task whose bound rose, and the point that it had to keep clear of."""
    engine = tasks.engine
    engine.ticks += 4 * tasks.size
    for i in range(tasks.size):
        start, duration = tasks.start[i], tasks.duration[i]
        if view == start:
            point = value - 1
        elif view == start ^ 1:
            point = engine.lb_before(duration, position) - value
        elif view == duration ^ 1:
            point = engine.lb_before(start, position) - value
        else:
            continue
        if relate_task(tasks, relation, i, point, view == start, position):
            return


def demand_at(tasks: Tasks, j: i32, point: i64, position: i32) -> i64:
    """What a task surely used at a point, before an event."""
    engine, start = tasks.engine, tasks.start[j]
    ect = engine.lb_before(start, position) + engine.lb_before(tasks.duration[j], position)
    if -engine.lb_before(start ^ 1, position) <= point < ect:
        return engine.lb_before(tasks.demand[j], position) * engine.was_true(
            tasks.present[j], position
        )
    return 0


def relate_task(
    tasks: Tasks, relation: Relation, i: i32, point: i64, after: bool, position: i32
) -> bool:
    """Task `i` lies after, or else before, one of those that cover the point. False if not so."""
    engine = tasks.engine
    capacity = -engine.lb_before(tasks.capacity_view ^ 1, position)
    p = engine.lb_before(tasks.duration[i], position)
    c = engine.lb_before(tasks.demand[i], position)
    if p == 0 or c > capacity or not engine.was_true(tasks.present[i], position):
        return False
    used = c
    end: i32 = 0  # the tasks before this one suffice
    shared: i64 = -ENDLESS if after else ENDLESS  # the first or last point that they all cover
    while end < tasks.size and used <= capacity:
        demand = demand_at(tasks, end, point, position) if end != i else 0
        used += demand
        if demand > 0 and after:
            shared = max(shared, -engine.lb_before(tasks.start[end] ^ 1, position))
        elif demand > 0:
            est = engine.lb_before(tasks.start[end], position)
            shared = min(shared, est + engine.lb_before(tasks.duration[end], position) - 1)
        end += 1
    # It cannot lie on their other side.
    own = tasks.start[i] if after else tasks.start[i] ^ 1
    needed = shared + 1 - p if after else -shared
    if used <= capacity or engine.lb_before(own, position) < needed:
        return False
    engine.because(own, needed)
    engine.because(tasks.capacity_view ^ 1, -capacity)
    tasks.because_shape(i, p if after else 1, c)
    for j in range(end):
        demand = demand_at(tasks, j, point, position) if j != i else 0
        if demand > 0:
            p = engine.lb_before(tasks.duration[j], position)
            engine.because(tasks.start[j], shared + 1 - p)
            engine.because(tasks.start[j] ^ 1, -shared)
            tasks.because_shape(j, p, demand)
            first, second = j if after else i, i if after else j
            relation.add(1, tasks.start[first])
            relation.add(1, tasks.duration[first])
            relation.add(-1, tasks.start[second])
            relation.at_most(0)
    return True
