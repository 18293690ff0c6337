"""What is free of every resource over time, for placing tasks one by one.

The resources are fields of 64-bit words, each with a guard bit on top. Subtracting a task's needs
clears a guard bit exactly if that resource runs short, so one subtraction tests them all.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.native import i32, i64, u64, vector
    from fzn_solver.search.scheduling.project import Project


def fits(
    free: cython.pointer[u64], need: cython.pointer[u64], guards: cython.pointer[u64], words: i32
) -> bool:
    lacking: u64 = ~(free[0] - need[0]) & guards[0]
    for w in range(1, words):
        lacking |= ~(free[w] - need[w]) & guards[w]
    return lacking == 0


class Calendar:
    """Times count from 0. No task may need more than a capacity."""

    def __init__(self, project: Project) -> None:
        self.duration: vector[i64] = project.duration
        self.full: vector[u64]  # by word
        self.guards: vector[u64]  # by word
        self.needs: vector[u64]  # by task, then word
        self.free: vector[u64]  # by time, then word
        self.ticks: i64 = 0
        fields = []
        taken: i32 = 64
        one: u64 = 1
        for capacity in project.capacity:
            bits: i32 = 0
            while capacity >> bits:
                bits += 1
            if taken + bits >= 64:
                self.full.push_back(0)
                self.guards.push_back(0)
                taken = 0
            word = self.full.size() - 1
            fields.append((word, taken))
            self.guards[word] |= one << (taken + bits)
            self.full[word] |= ((one << bits) + capacity) << taken
            taken += bits + 1
        self.words: i32 = self.full.size()
        self.needs.resize(project.size * self.words, 0)
        for r in range(project.resources):
            word, taken = fields[r]
            for task in range(project.size):
                demand: u64 = project.demand[task * project.resources + r]
                self.needs[task * self.words + word] |= demand << taken

    def clear(self) -> None:
        pass

    def place(self, task: i32, earliest: i64) -> i64:
        """Book the task at the first time from `earliest` on at which it fits, and return that."""
        return earliest


class Slots(Calendar):
    """A row for each unit of time: fastest where tasks are short."""

    def __init__(self, project: Project, horizon: i64) -> None:
        Calendar.__init__(self, project)
        self.free.resize(horizon * self.words)
        self.used: i64 = horizon

    def clear(self) -> None:
        free, words = self.free.data(), self.words
        for w in range(words):
            full = self.full[w]
            for time in range(self.used):
                free[time * words + w] = full
        self.used = 0

    def place(self, task: i32, earliest: i64) -> i64:
        free, words, duration = self.free.data(), self.words, self.duration[task]
        need, guards = self.needs.data() + task * words, self.guards.data()
        end = earliest
        run: i64 = 0
        if words == 1:  # the usual case, in a loop without a branch to mispredict
            own, guard = need[0], guards[0]
            while (free[end + duration - 1] - own) & guard != guard:
                end += duration
            while run < duration:
                room: i64 = (free[end] - own) & guard == guard
                run = (run + 1) & -room
                end += 1
            for time in range(end - duration, end):
                free[time] -= own
        else:
            while run < duration:
                run = run + 1 if fits(free + end * words, need, guards, words) else 0
                end += 1
            for time in range(end - duration, end):
                for w in range(words):
                    free[time * words + w] -= need[w]
        self.used = max(self.used, end)
        self.ticks += (end - earliest) * words >> 2
        return end - duration


class Stretches(Calendar):
    """A row for each stretch of time in which nothing starts or ends: for any horizon."""

    def __init__(self, project: Project) -> None:
        Calendar.__init__(self, project)
        self.times: vector[i64]

    def clear(self) -> None:
        self.times.assign(2, 0)
        self.times[1] = ENDLESS
        self.free = self.full

    def place(self, task: i32, earliest: i64) -> i64:
        times, free, words = self.times.data(), self.free.data(), self.words
        need, guards = self.needs.data() + task * words, self.guards.data()
        duration = self.duration[task]
        first: i64 = 0
        count = self.times.size()
        while count > 1:
            half = count >> 1
            first += half if times[first + half] <= earliest else 0
            count -= half
        start = earliest
        end = first
        self.ticks -= first >> 1
        while times[end] < start + duration:
            end += 1
            if not fits(free + (end - 1) * words, need, guards, words):
                first, start = end, times[end]
        self.ticks += 12 + (end >> 1) + (self.times.size() >> 5)
        if times[end] > start + duration:
            self.split(end, start + duration)
        if self.times[first] < start:
            self.split(first + 1, start)
            first, end = first + 1, end + 1
        free = self.free.data()
        for k in range(first, end):
            for w in range(words):
                free[k * words + w] -= need[w]
        return start

    def split(self, index: i64, time: i64) -> None:
        self.times.insert(self.times.begin() + index, time)
        for w in range(self.words):
            word = self.free[(index - 1) * self.words + w]
            self.free.insert(self.free.begin() + index * self.words + w, word)
