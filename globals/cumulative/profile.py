"""The sum of the compulsory parts `[lst, ect)`, as a step function updated by differences."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.globals.cumulative.records import Step, Task
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector


class Profile:
    def __init__(self) -> None:
        self.steps: vector[Step]  # the first and last are sentinels of height 0
        self.steps.push_back(Step(-ENDLESS, 0, 1))
        self.steps.push_back(Step(ENDLESS, 0, 1))
        self.peak: i32 = 0  # a highest step
        # The last `apply` raised the profile only in this interval, and to at most this height.
        self.risen_from: i64 = 0
        self.risen_to: i64 = 0
        self.risen_height: i64 = 0
        self.changes: vector[Step]  # not yet applied; their heights and borders are differences
        self.order: vector[Keyed]  # their places, by time
        self.merged: vector[Step]  # the next `steps`

    def replace(self, old: cython.pointer[Task], fresh: cython.pointer[Task]) -> None:
        """Note that a task has changed."""
        old_lst, old_ect = old[0].lct - old[0].p, old[0].est + old[0].p
        new_lst, new_ect = fresh[0].lct - fresh[0].p, fresh[0].est + fresh[0].p
        had = old[0].c if old_lst < old_ect else 0
        has = fresh[0].c if new_lst < new_ect else 0
        if had | has == 0:
            return
        if had != has or old_lst != new_lst:
            self.note(old_lst, -had, -1)
            self.note(new_lst, has, 1)
        if had != has or old_ect != new_ect:
            self.note(old_ect, had, -1)
            self.note(new_ect, -has, 1)

    def note(self, time: i64, height: i64, borders: i32) -> None:
        if height != 0:
            self.order.push_back(keyed(time, self.changes.size()))
            self.changes.push_back(Step(time, height, borders))

    def apply(self) -> None:
        """Merge the noted changes into the steps."""
        self.risen_from, self.risen_to, self.risen_height = ENDLESS, -ENDLESS, 0
        if self.changes.empty():
            return
        sort(self.order.begin(), self.order.end())
        self.order.push_back(keyed(ENDLESS, 0))
        self.merged.resize(self.steps.size() + self.changes.size())
        old, new, order = self.steps.data(), self.merged.data(), self.order.data()
        new[0] = old[0]
        size: i32 = 1
        k: i32 = 1
        done: i32 = 0
        added: i64 = 0
        self.peak = 0
        while True:
            time = min(old[k].time, order[done].first)
            if added > 0:
                self.risen_to = time
            if time == ENDLESS:
                break
            borders: i32 = 0
            if old[k].time == time:
                borders = old[k].borders
                k += 1
            while order[done].first == time:
                added += self.changes[order[done].second].height
                borders += self.changes[order[done].second].borders
                done += 1
            height = old[k - 1].height + added
            if added > 0:
                self.risen_from = min(self.risen_from, time)
                self.risen_height = max(self.risen_height, height)
            # Equal neighbours stay apart, so that the same tasks make up all of a step.
            if borders > 0:
                new[size] = Step(time, height, borders)
                if height > new[self.peak].height:
                    self.peak = size
                size += 1
        new[size] = old[k]
        self.merged.resize(size + 1)
        self.steps.swap(self.merged)
        self.changes.clear()
        self.order.clear()

    def reflect(self, original: Profile) -> None:
        """Become the mirror image of another profile."""
        last = original.steps.size() - 1
        self.steps.resize(last + 1)
        steps, source = self.steps.data(), original.steps.data()
        for k in range(last):
            steps[k].time, steps[k].height = -source[last - k].time, source[last - k - 1].height
        steps[last] = source[last]

    def step_at(self, time: i64) -> i32:
        steps = self.steps.data()
        low: i64 = 0
        count: i64 = self.steps.size()
        while count > 1:
            half = count >> 1
            low += half & (steps[low + half].time - time - 1) >> 63  # if not later; no branch
            count -= half
        return low
