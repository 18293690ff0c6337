"""What the timetable says about durations, demands and presence."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.globals.cumulative.profile import Profile
    from fzn_solver.globals.cumulative.tasks import Tasks
    from fzn_solver.native import i32, i64


def prune_shapes(tasks: Tasks, profile: Profile) -> bool:
    engine = tasks.engine
    lb, truth = engine.lb.data(), engine.truth.data()
    free = tasks.capacity - profile.steps[profile.peak].height
    for i in range(tasks.size):
        task, present = tasks.task[i], tasks.present[i]
        if truth[present] < 0:
            continue
        if task.p > 0 and task.c > lb[tasks.capacity_view]:
            tasks.because_shape(i, 1, task.c)
            if not engine.deduce(tasks.capacity_view, task.c):
                return False
        most = -lb[tasks.demand[i] ^ 1]
        if most <= free:
            continue
        if truth[present] == 0:
            if task.p > 0 and not fits_somewhere(tasks, profile, i, False):
                fits_somewhere(tasks, profile, i, True)
                if not engine.deduce_literal(present ^ 1):
                    return False
            continue
        if task.p > 0 and most > task.c and not prune_demand(tasks, profile, i):
            return False
        longest = -lb[tasks.duration[i] ^ 1]
        if task.c > free and longest > task.p and not prune_duration(tasks, profile, i):
            return False
    return True


def because_full(tasks: Tasks, i: i32, c: i64, first: i64, last: i64) -> None:
    """The other tasks leave less than `c` from `first` to `last`."""
    tasks.engine.because(tasks.capacity_view ^ 1, -tasks.capacity)
    tasks.because_covering(first, last, tasks.capacity - c + 1, i, tasks.engine.trail.size())


def prune_demand(tasks: Tasks, profile: Profile, i: i32) -> bool:
    """A task needs no more than the others leave during its compulsory part."""
    engine, task, steps = tasks.engine, tasks.task[i], profile.steps.data()
    lst, ect = task.lct - task.p, task.est + task.p
    highest: i32 = NONE
    others: i64 = 0
    k = profile.step_at(lst)
    while lst < ect and steps[k].time < ect:
        if steps[k].height - task.c > others:
            highest, others = k, steps[k].height - task.c
        k += 1
    room = tasks.capacity - others
    if room >= -engine.lb[tasks.demand[i] ^ 1]:
        return True
    if highest == NONE:
        tasks.because_shape(i, 1, 0)
        because_full(tasks, i, room + 1, 0, 0)
    else:
        point = max(lst, steps[highest].time)
        tasks.because_shape(i, task.p, 0)
        tasks.because_starts_from(i, point + 1 - task.p)
        tasks.because_starts_by(i, point)
        because_full(tasks, i, room + 1, point, point)
    return engine.deduce(tasks.demand[i] ^ 1, -room)


def prune_duration(tasks: Tasks, profile: Profile, i: i32) -> bool:
    """A task ends by the first point, from its latest start on, at which it does not fit."""
    engine, task, steps = tasks.engine, tasks.task[i], profile.steps.data()
    lst = task.lct - task.p
    first = max(lst, task.est + task.p)
    end = task.est - engine.lb[tasks.duration[i] ^ 1]
    k = profile.step_at(first)
    while steps[k].time < end and steps[k].height + task.c <= tasks.capacity:
        k += 1
    tasks.because_shape(i, 0, task.c)
    if task.c > tasks.capacity:
        because_full(tasks, i, task.c, 0, 0)
        return engine.deduce(tasks.duration[i] ^ 1, 0)
    point = max(first, steps[k].time)
    if point >= end:
        engine.reason.clear()
        return True
    tasks.because_starts_from(i, task.est)
    tasks.because_starts_by(i, point)
    because_full(tasks, i, task.c, point, point)
    return engine.deduce(tasks.duration[i] ^ 1, task.est - point)


def fits_somewhere(tasks: Tasks, profile: Profile, i: i32, explain: bool) -> bool:
    """Whether a task that may be absent has a place. If not, `explain` writes the reason."""
    engine, task, steps = tasks.engine, tasks.task[i], profile.steps.data()
    c = engine.lb[tasks.demand[i]]
    est, lst = task.est, task.lct - task.p
    if explain:
        engine.because(tasks.duration[i], task.p)
        engine.because(tasks.demand[i], c)
        engine.because(tasks.capacity_view ^ 1, -tasks.capacity)
    if c > tasks.capacity:
        return False
    k = profile.step_at(est)
    while est <= lst and steps[k].time < est + task.p:
        if steps[k].height + c > tasks.capacity:
            last = min(steps[k + 1].time - 1, max(lst, steps[k].time))
            first = min(last, est + task.p - 1)
            if explain:
                because_full(tasks, i, c, first, last)
                if est == task.est:
                    tasks.because_starts_from(i, first + 1 - task.p)
            est = last + 1
        k += 1
        engine.ticks += 1
    if explain:
        tasks.because_starts_by(i, est - 1)
    return est <= lst
