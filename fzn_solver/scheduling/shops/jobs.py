"""Moves a whole job to another time, which changes of neighbours seldom manage.

Which jobs go first decides a sum of tardiness more than any single order does. After the move the
tasks are placed again by their times, each in the first gap of its machine.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import NONE, Range
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.scheduling.shops.shop import Shop


class Jobs:
    def __init__(self, shop: Shop) -> None:
        self.shop: Shop = shop
        self.busy: vector[vector[Range]]  # by machine, in order
        self.busy.resize(shop.sequences.size())

    def shift_one(self, start: cython.pointer[i64]) -> None:
        """Change the starts, and the shop's ends. Setups and breaks are left to `Shop.load`."""
        shop, chance = self.shop, self.shop.assignment.chance
        task: i32 = chance.below(shop.size)
        shift = (start[chance.below(shop.size)] - start[task]) * chance.fraction()
        while shop.operations[task].job_before != shop.size:
            task = shop.operations[task].job_before
        while task != shop.size:
            start[task] += cython.cast(i64, shift)
            task = shop.operations[task].job_after
        self.pack(start)

    def pack(self, start: cython.pointer[i64]) -> None:
        shop, picture = self.shop, self.shop.picture
        shop.sort_by(start)
        for machine in range(self.busy.size()):
            self.busy[machine].clear()
        for entry in shop.sorting:
            task = picture.order[entry.second]
            mode = shop.assignment.mode[task]
            start[task] = self.book(mode, max(shop.job_head(task), picture.modes[mode].release))
            shop.end[task] = start[task] + picture.modes[mode].duration
        shop.ticks += 16 * shop.size

    def book(self, mode: i32, time: i64) -> i64:
        machine, duration = self.shop.machine_of(mode), self.shop.picture.modes[mode].duration
        if machine == NONE:
            return time
        busy = cython.address(self.busy[machine])
        at: i64 = busy[0].size()
        while at > 0 and busy[0][at - 1].high > time:
            at -= 1
        self.shop.ticks += busy[0].size() - at
        while at < busy[0].size() and busy[0][at].low < time + duration:
            time = busy[0][at].high
            at += 1
        busy[0].insert(busy[0].begin() + at, Range(time, time + duration))
        return time
