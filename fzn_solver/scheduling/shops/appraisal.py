"""The cost of a shop's schedule, quickly: milestones, modes, deadlines and budgets."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.scheduling.picture import Picture
    from fzn_solver.scheduling.shops.shop import Shop


class Appraisal:
    def __init__(self, shop: Shop) -> None:
        self.shop: Shop = shop
        picture = shop.picture
        self.picture: Picture = picture
        # Where being early costs, the tasks are then moved as late as the milestones allow.
        self.postponing: bool = not picture.regular and not shop.interrupted
        self.late_end: vector[i32] = shop.end
        self.start: vector[i64]
        self.start.resize(shop.size)
        self.limit: vector[i64] = self.start
        # Whether tasks off the longest paths matter too.
        self.scattered: bool = picture.priced or picture.budgets.size() > 0 or self.postponing
        self.pressed: vector[i32]  # the tasks whose deadlines are within reach
        self.culprits: vector[i32]  # the tasks whose ends cost something

    def watch_deadlines(self) -> None:
        shop = self.shop
        last: i64 = 0
        for end in shop.end:
            last = max(last, end)
        self.pressed.clear()
        for task in range(shop.size):
            if self.picture.modes[shop.assignment.mode[task]].latest < 2 * last:
                self.pressed.push_back(task)

    def overdue(self, task: i32) -> i64:
        start = self.shop.end[task] - self.shop.operations[task].duration
        return max(0, start - self.picture.modes[self.shop.assignment.mode[task]].latest)

    def cost(self) -> f64:
        shop, picture = self.shop, self.picture
        operations = shop.operations.data()
        if self.postponing:
            self.postpone()
        end = self.late_end.data() if self.postponing else shop.end.data()
        total: f64 = 0.0
        for milestone in range(picture.weights.size()):
            level: i64 = 0
            for reach in picture.reaches[milestone]:
                time = end[reach.task] - (0 if reach.from_end else operations[reach.task].duration)
                level = max(level, reach.sign * time + reach.lag)
            total += picture.weights[milestone] * level
            shop.ticks += 1 + picture.reaches[milestone].size()
        if picture.priced:
            for mode in shop.assignment.mode:
                total += picture.modes[mode].cost
        faults: i64 = 0
        for task in self.pressed:
            faults += self.overdue(task)
        shop.ticks += self.pressed.size()
        return total + picture.penalty * (faults + shop.assignment.excess())

    def postpone(self) -> None:
        shop, picture, mode = self.shop, self.picture, self.shop.assignment.mode.data()
        operations, limit, late = shop.operations.data(), self.limit.data(), self.late_end.data()
        shop.read_starts(self.start.data())
        last = picture.last_due
        for end in shop.end:
            last = max(last, end)
        for task in range(shop.size):
            latest = picture.modes[mode[task]].latest + operations[task].duration
            limit[task] = max(shop.end[task], min(latest, last))
        picture.keep_milestones(limit, self.start.data(), mode)
        for k in range(shop.size - 1, -1, -1):
            task = shop.order[k]
            time, after = limit[task], operations[task].after
            if after != shop.size:
                start = late[after] - operations[after].duration
                time = min(time, start - operations[task].setup_after)
            for arc in picture.successors[task]:
                time = min(time, late[arc.task] - operations[arc.task].duration - arc.lag)
            late[task] = time
        shop.ticks += 5 * shop.size

    def read_starts(self, start: cython.pointer[i64]) -> None:
        """Those of the last `cost`."""
        shop = self.shop
        end = self.late_end.data() if self.postponing else shop.end.data()
        for task in range(shop.size):
            start[task] = end[task] - shop.operations[task].duration

    def list_culprits(self) -> None:
        shop, picture = self.shop, self.picture
        self.culprits.clear()
        for task in self.pressed:
            if self.overdue(task) > 0:
                self.culprits.push_back(task)
        if not self.culprits.empty():
            return
        for milestone in range(picture.weights.size()):
            culprit: i32 = shop.size
            level: i64 = 0
            for reach in picture.reaches[milestone]:
                duration = 0 if reach.from_end else shop.operations[reach.task].duration
                value = shop.end[reach.task] - duration + reach.lag
                if reach.sign > 0 and value > level:
                    culprit, level = reach.task, value
            if culprit != shop.size:
                self.culprits.push_back(culprit)
        shop.ticks += 2 * picture.weights.size() + self.pressed.size()
