"""Shows that the tasks of a resource cannot fit within their bounds.

Each rule is written for one direction of time, and also runs on the mirror image. A task that is
left out, or given a smaller need, only makes the reasoning weaker.
"""

from __future__ import annotations

import cython

from fzn_solver.verifying.conditions import Row, Span, fixed
from fzn_solver.verifying.parts import Pairs

if not cython.compiled:
    from collections.abc import Iterable

    from fzn_solver.native import i32, i64, i128, vector, wide
    from fzn_solver.verifying.conditions import Case
    from fzn_solver.verifying.domains import Domains
    from fzn_solver.verifying.records import Task, Use
    from fzn_solver.verifying.supply import Supply

# Within these, no sum below leaves 64 bits, and no energy 128.
FARTHEST = cython.declare(i64, 3 << 58)
MOST_CAPACITY = cython.declare(i64, 1 << 40)
ROUNDS = cython.declare(i64, 20)
NOBODY = cython.declare(i64, -1)


class Cumulative(Pairs):
    """Its items are (start, present, duration, demand)."""

    def __init__(
        self, resource: Resource, uses: list[tuple[int, ...]], capacity: int, strict: bool
    ) -> None:
        Pairs.__init__(self, uses, self.apart)
        self.variables.append(capacity)
        self.demands: dict[tuple[int, ...], list[int]] = {}
        for use in uses:
            self.demands.setdefault(use[:3], []).append(use[3])
        self.resource, self.capacity, self.strict = resource, capacity, strict

    def apart(self, a: tuple[int, ...], b: tuple[int, ...]) -> list[Case]:
        """Tasks that differ only in their demands run together."""
        demands = [(1, c) for key in {a[:3], b[:3]} for c in self.demands[key]]
        cases: list[Case] = [[fixed(a[1], 0)], [fixed(b[1], 0)]]
        cases.append([Row([*demands, (-1, self.capacity)], 0)])
        for one, other in ((a, b), (b, a)):
            cases.append([Row([(1, one[0]), (1, one[2]), (-1, other[0])], 0)])
            if not self.strict:
                cases.append([Span(one[2], 0, 0)])
        return cases

    def holds(self, values: list[int]) -> bool:
        tasks = [[values[x] for x in use] for use in self.items]
        steps = sorted(
            [
                (s + p * end, -c if end else c)
                for s, present, p, c in tasks
                if present
                for end in (0, 1)
            ]
        )
        load = 0
        for _, change in steps:
            load += change
            if load > values[self.capacity]:
                return False
        return not self.strict or Pairs.holds(self, values)

    def choices(self, domains: Domains, named: set[int]) -> Iterable[list[Case]]:
        if self.resource.refutes_all():
            return [[]]
        alone: list[list[Case]] = [
            [[fixed(present, 0)], [fixed(p, 0)], [Row([(1, c), (-1, self.capacity)], 0)]]
            for start, present, p, c in self.items
            if not named.isdisjoint((present, p, c, self.capacity))
        ]
        return [*alone, *Pairs.choices(self, domains, named)]


class Resource:
    def __init__(self, domains: Domains, uses: list[tuple[int, ...]], capacity: int) -> None:
        self.domains: Domains = domains
        self.capacity: i32 = capacity
        self.uses: vector[Use]
        for start, present, duration, demand in uses:
            self.uses.push_back(Use(present, start, duration, demand))
        self.tasks: vector[Task]
        self.room: i64 = 0  # the greatest capacity
        self.changed: bool = False
        self.supply: Supply = Supply()

    def read(self, stamps: cython.pointer[i64], stamp: i64) -> bool:
        """Take the tasks that are fixed, or have a variable with the stamp; all, without stamps."""
        low, high = self.domains.low.data(), self.domains.high.data()
        self.room = high[self.capacity]
        self.tasks.clear()
        for use in self.uses:
            task = Task(low[use.start], high[use.start], low[use.duration], low[use.demand])
            task.p, task.c = min(task.p, FARTHEST), min(task.c, MOST_CAPACITY + 1)
            is_named: bool = stamp == 0 or task.est == task.lst or stamps[use.start] == stamp
            is_named = is_named or stamps[use.present] == stamp or stamps[use.demand] == stamp
            is_near: bool = task.est >= -FARTHEST and task.lst <= FARTHEST
            if is_named and is_near and low[use.present] > 0 and task.p > 0 and task.c > 0:
                self.tasks.push_back(task)
        is_small: bool = 0 <= self.room <= MOST_CAPACITY
        return is_small

    def refutes_all(self) -> bool:
        return self.read(cython.NULL, 0) and self.narrows_to_nothing(False)

    def refutes(self, stamps: cython.pointer[i64], stamp: i64) -> bool:
        """The cheap rules go first."""
        for energetic in range(2):
            if self.read(stamps, stamp) and self.narrows_to_nothing(energetic == 1):
                return True
        if not self.read(stamps, stamp):
            return False
        for turn in range(4):  # the last two only for the elastic rules
            if turn < 2 and self.supply_lacks(NOBODY):
                return True
            for i in range(self.tasks.size()):
                if self.cannot_start_first(i, turn >= 2) or (turn >= 2 and self.supply_lacks(i)):
                    return True
            self.mirror()
        return False

    def supply_lacks(self, sliding: i64) -> bool:
        self.supply.tasks, self.supply.room = self.tasks, self.room
        return self.supply.is_lacking() if sliding == NOBODY else self.supply.has_no_place(sliding)

    def mirror(self) -> None:
        for k in range(self.tasks.size()):
            task = self.tasks[k]
            self.tasks[k].est, self.tasks[k].lst = -task.lst - task.p, -task.est - task.p

    def narrows_to_nothing(self, energetic: bool) -> bool:
        for _ in range(ROUNDS):
            self.changed = False
            for _ in range(2):
                if not (self.timetable() and self.pairs() and (not energetic or self.energy())):
                    return True
                self.mirror()
            if not self.changed:
                break
        return False

    def delay(self, i: i64, time: i64) -> bool:
        """The task starts at this time or later. False if it cannot."""
        if time > self.tasks[i].est:
            self.tasks[i].est, self.changed = time, True
        return time <= self.tasks[i].lst

    def timetable(self) -> bool:
        """No task runs where the compulsory parts of the others leave it too little."""
        tasks, size = self.tasks.data(), self.tasks.size()
        for i in range(size):
            if tasks[i].c > self.room:
                return False
            for k in range(size):  # the load is highest where some part begins, or the task does
                time = max(tasks[k].lst, tasks[i].est)
                if k == i or time >= min(tasks[k].est + tasks[k].p, tasks[i].est + tasks[i].p):
                    continue
                load, until = tasks[i].c, tasks[k].est + tasks[k].p
                for j in range(size):
                    if j != i and tasks[j].lst <= time < tasks[j].est + tasks[j].p:
                        load, until = load + tasks[j].c, min(until, tasks[j].est + tasks[j].p)
                if load > self.room and not self.delay(i, until):
                    return False
        return True

    def pairs(self) -> bool:
        """Of two tasks that cannot overlap, one that cannot go first goes second."""
        tasks, size = self.tasks.data(), self.tasks.size()
        for i in range(size):
            for j in range(size):
                clash: bool = i != j and tasks[i].c + tasks[j].c > self.room
                is_second: bool = clash and tasks[i].est + tasks[i].p > tasks[j].lst
                if is_second and not self.delay(i, tasks[j].est + tasks[j].p):
                    return False
        return True

    def energy(self) -> bool:
        """With their mirror images, these windows decide all (Baptiste, Le Pape and Nuijten)."""
        tasks, size = self.tasks.data(), self.tasks.size()
        for i in range(2 * size):
            a = tasks[i >> 1].lst if i & 1 else tasks[i >> 1].est
            for j in range(size):
                ect, lct = tasks[j].est + tasks[j].p, tasks[j].lst + tasks[j].p
                if not (self.window(a, ect) and self.window(a, lct)):
                    return False
                if tasks[j].est < a and not self.window(a, tasks[j].est + lct - a):
                    return False
        return True

    def window(self, a: i64, b: i64) -> bool:
        """The least overlaps with [a, b) must fit in it. What is left limits each overlap."""
        tasks, size = self.tasks.data(), self.tasks.size()
        if a >= b:
            return True
        slack: i128 = wide(self.room) * (b - a)
        for k in range(size):
            slack -= wide(tasks[k].c) * overlap(tasks[k], a, b)
        if slack < 0:
            return False
        for k in range(size):
            task = tasks[k]
            allowed: i128 = slack + wide(task.c) * overlap(task, a, b)
            is_early: bool = wide(task.c) * (min(b, task.est + task.p) - max(a, task.est)) > allowed
            if is_early and not self.delay(k, b - cython.cast(i64, allowed // task.c)):
                return False
        return True

    def cannot_start_first(self, i: i64, elastic: bool) -> bool:
        """Take the tasks that cannot end until task `i` has started. Those that run before it does
        still run when it starts. So they would fit as well if it had been running all along.
        """
        everyone, own = self.tasks, self.tasks[i]
        first = own.est
        self.tasks.clear()
        for k in range(everyone.size()):
            if k != i and everyone[k].est + everyone[k].p > own.lst:
                self.tasks.push_back(everyone[k])
                first = min(first, everyone[k].est)
        self.tasks.push_back(Task(first, first, min(own.est + own.p - first, FARTHEST), own.c))
        is_refuted = self.supply_lacks(NOBODY) if elastic else self.narrows_to_nothing(True)
        self.tasks = everyone
        return is_refuted


def overlap(task: Task, a: i64, b: i64) -> i64:
    """The least time that the task spends in [a, b)."""
    return max(0, min(task.p, b - a, task.est + task.p - a, b - task.lst))
