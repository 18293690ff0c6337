"""What is free of every resource over time, for placing tasks one by one.

The resources are fields of 64-bit words, each with a guard bit on top. Subtracting a mode's needs
clears a guard bit exactly if that resource runs short, so one subtraction tests them all.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.native import i32, i64, u64, vector
    from fzn_solver.scheduling.picture import Picture

# A task that passes more stretches than this closes the first few to all later tasks. They are as
# good as full, and a huge project would otherwise take quadratic time.
LONGEST_SEARCH = 2000
CLOSED_AT_ONCE = 8
SLOTS_PER_MODE = 1000
# Slots serve up to this mean duration, and this much time for each task.
SHORT_DURATION = 24
SHORT_HORIZON = 50
MOST_IN_SLOTS = 5000  # tasks; each may pass all slots


def fits(
    free: cython.pointer[u64], need: cython.pointer[u64], guards: cython.pointer[u64], words: i32
) -> bool:
    lacking: u64 = ~(free[0] - need[0]) & guards[0]
    for w in range(1, words):
        lacking |= ~(free[w] - need[w]) & guards[w]
    return lacking == 0


class Calendar:
    """Times count from 0. No mode may need more than a capacity."""

    def __init__(self, picture: Picture) -> None:
        self.duration: vector[i64]  # by mode
        self.full: vector[u64]  # by word
        self.guards: vector[u64]  # by word
        self.needs: vector[u64]  # by mode, then word
        self.free: vector[u64]  # by time, then word
        self.ticks: i64 = 0
        self.horizon: i64 = ENDLESS  # the last time that it is fit for
        word_of: vector[i32] = vector[i32]()  # by resource
        shift_of: vector[i32] = vector[i32]()
        taken: i32 = 64
        one: u64 = 1
        for capacity in picture.capacity:
            bits: i32 = 0
            while capacity >> bits:
                bits += 1
            if taken + bits >= 64:
                self.full.push_back(0)
                self.guards.push_back(0)
                taken = 0
            word = self.full.size() - 1
            word_of.push_back(word)
            shift_of.push_back(taken)
            self.guards[word] |= one << (taken + bits)
            self.full[word] |= ((one << bits) + capacity) << taken
            taken += bits + 1
        self.words: i32 = self.full.size()
        self.needs.resize(picture.modes.size() * self.words, 0)
        for mode in range(picture.modes.size()):
            self.duration.push_back(picture.modes[mode].duration)
            for use in picture.uses[mode]:
                demand: u64 = use.demand
                cell = mode * self.words + word_of[use.resource]
                self.needs[cell] |= demand << shift_of[use.resource]

    def clear(self) -> None:
        pass

    def place(self, mode: i32, earliest: i64, book: bool) -> i64:
        """The first time from `earliest` on at which a mode fits. If asked, it is booked there."""
        return earliest

    def vacate(self, mode: i32, start: i64) -> None:
        """Undo a booking."""


class Slots(Calendar):
    """A row for each unit of time: fastest where tasks are short."""

    def __init__(self, picture: Picture) -> None:
        Calendar.__init__(self, picture)
        self.used: i64 = 0  # the rows from here on are full
        self.rows: i64 = 0
        self.horizon = SLOTS_PER_MODE * picture.modes.size()

    def clear(self) -> None:
        self.fill(0, self.used)
        self.used = 0

    def fill(self, first: i64, end: i64) -> None:
        free, words = self.free.data(), self.words
        for w in range(words):
            full = self.full[w]
            for time in range(first, end):
                free[time * words + w] = full

    def place(self, mode: i32, earliest: i64, book: bool) -> i64:
        words, duration = self.words, self.duration[mode]
        if duration == 0:
            return earliest
        reach = max(earliest, self.used) + 2 * duration
        if reach > self.rows:
            self.free.resize(2 * reach * words)
            self.fill(self.rows, 2 * reach)
            self.rows = 2 * reach
        free, need, guards = self.free.data(), self.needs.data() + mode * words, self.guards.data()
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
            if book:
                for time in range(end - duration, end):
                    free[time] -= own
        else:
            while run < duration:
                run = run + 1 if fits(free + end * words, need, guards, words) else 0
                end += 1
            for time in range(end - duration if book else end, end):
                for w in range(words):
                    free[time * words + w] -= need[w]
        self.used = max(self.used, end)
        self.ticks += (end - earliest) * words >> 2
        return end - duration

    def vacate(self, mode: i32, start: i64) -> None:
        words = self.words
        for w in range(words):
            for time in range(start, start + self.duration[mode]):
                self.free[time * words + w] += self.needs[mode * words + w]


class Stretches(Calendar):
    """A row for each stretch of time in which nothing starts or ends: for any horizon."""

    def __init__(self, picture: Picture) -> None:
        Calendar.__init__(self, picture)
        self.times: vector[i64]
        self.open: i64 = 0  # the first stretch that is not closed

    def clear(self) -> None:
        self.times.assign(2, 0)
        self.times[1] = ENDLESS
        self.free = self.full
        self.open = 0

    def place(self, mode: i32, earliest: i64, book: bool) -> i64:
        times, free, words = self.times.data(), self.free.data(), self.words
        need, guards = self.needs.data() + mode * words, self.guards.data()
        duration = self.duration[mode]
        if duration == 0:
            return earliest
        start = max(earliest, times[self.open])
        first = end = began = self.stretch_at(self.open, start)
        while times[end] < start + duration:
            end += 1
            if not fits(free + (end - 1) * words, need, guards, words):
                first, start = end, times[end]
        self.ticks += 12 + (end - began >> 1) + ((self.times.size() - end) >> 4)
        if not book:
            return start
        if began == self.open and first > began + LONGEST_SEARCH:
            self.open += CLOSED_AT_ONCE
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

    def vacate(self, mode: i32, start: i64) -> None:
        end, k = start + self.duration[mode], self.stretch_at(0, start)
        while self.times[k] < end and start < end:
            for w in range(self.words):
                self.free[k * self.words + w] += self.needs[mode * self.words + w]
            k += 1

    def stretch_at(self, first: i64, time: i64) -> i64:
        times, count = self.times.data(), self.times.size() - first
        while count > 1:
            half = count >> 1
            first += half if times[first + half] <= time else 0
            count -= half
        return first

    def split(self, index: i64, time: i64) -> None:
        self.times.insert(self.times.begin() + index, time)
        for w in range(self.words):
            word = self.free[(index - 1) * self.words + w]
            self.free.insert(self.free.begin() + index * self.words + w, word)


def make_calendar(picture: Picture) -> Calendar:
    """The faster kind for this project."""
    work: i64 = 0
    horizon = picture.last_due
    for mode in picture.modes:
        work += mode.duration
        horizon = max(horizon, mode.release)
    for task in range(picture.size):
        for arc in picture.successors[task]:
            horizon = min(horizon + max(0, arc.lag), ENDLESS >> 1)
        for gap in picture.gaps[task]:
            horizon = max(horizon, gap.high)
    for reaches in picture.reaches:
        for reach in reaches:
            horizon = max(horizon, -reach.lag)
    count = picture.modes.size()
    is_short: bool = work <= SHORT_DURATION * count and horizon + work <= SHORT_HORIZON * count
    if is_short and picture.size <= MOST_IN_SLOTS:
        return Slots(picture)
    return Stretches(picture)
