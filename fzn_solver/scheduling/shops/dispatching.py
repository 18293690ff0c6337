"""First schedules of a shop, by a dispatching rule: the earliest due date, the quickest mode."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.records import INFINITE
    from fzn_solver.scheduling.shops.shop import Shop

# With noise, the greatest delays.
STAGGER = 0.5  # of a whole job, as a part of the last schedule's length
NOISE = 0.2  # of a single task, as a part of the longest path
MOST_HASTE = 4.0  # see `quickest_mode`


def dispatch(shop: Shop, noisy: bool) -> None:
    """Load a new schedule into the shop."""
    picture, chance = shop.picture, shop.assignment.chance
    length: i64 = 0
    for end in shop.end:
        length = max(length, end)
    stagger: f64 = STAGGER * length if noisy else 0.0
    noise: f64 = NOISE if noisy else 0.0
    delay: vector[i64] = vector[i64]()  # by task: its job's
    delay.resize(shop.size)
    priority: vector[i64] = picture.due
    for task in picture.order:
        spread = noise * chance.fraction() * picture.span
        before = shop.operations[task].job_before
        offset = cython.cast(i64, stagger * chance.fraction())
        delay[task] = offset if before == shop.size else delay[before]
        priority[task] += delay[task] + cython.cast(i64, spread)
    haste: f64 = MOST_HASTE * chance.fraction() if noisy else 1.0
    shop.sort_by(priority.data())
    shop.clear()
    for entry in shop.sorting:
        task = picture.order[entry.second]
        shop.append(task, quickest_mode(shop, task, haste))


def quickest_mode(shop: Shop, task: i32, haste: f64) -> i32:
    """The one in which the task's end, plus `haste` times its duration, is least."""
    picture, ready = shop.picture, shop.job_head(task)
    best = shop.assignment.mode[task]
    least: f64 = INFINITE
    for mode in shop.assignment.options[task]:
        machine, time = shop.machine_of(mode), ready
        if machine != NONE and not shop.sequences[machine].empty():
            last = shop.sequences[machine].back()
            slot = picture.uses[mode][0].slot
            setup = shop.setup(machine, shop.operations[last].slot, slot)
            time = max(time, shop.end[last] + setup)
        score = time + (1.0 + haste) * picture.modes[mode].duration
        if score < least:
            best, least = mode, score
    return best
