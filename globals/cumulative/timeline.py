"""The times at which a lineup's tasks can start or end. Nothing changes within a *segment*."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.globals.cumulative.lineup import Lineup
    from fzn_solver.globals.cumulative.records import AT_ECT, AT_EST, AT_LCT, AT_LST, Marks
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector


class Timeline:
    def __init__(self) -> None:
        self.time: vector[i64]  # ascending; segment `k` is from `time[k]` to `time[k + 1]`
        self.marks: vector[Marks]  # by job: where its four times stand in `time`
        self.events: vector[Keyed]

    def lay_out(self, lineup: Lineup) -> None:
        self.events.clear()
        for j in range(lineup.size):
            job = lineup.jobs.data() + j
            self.events.push_back(keyed(job.est, 4 * j + AT_EST))
            self.events.push_back(keyed(job.lct - job.p, 4 * j + AT_LST))
            self.events.push_back(keyed(job.est + job.p, 4 * j + AT_ECT))
            self.events.push_back(keyed(job.lct, 4 * j + AT_LCT))
        sort(self.events.begin(), self.events.end())
        self.time.clear()
        self.marks.resize(lineup.size)
        for event in self.events:
            if self.time.empty() or self.time.back() < event.first:
                self.time.push_back(event.first)
            marks, which = self.marks.data() + (event.second >> 2), event.second & 3
            k: i32 = self.time.size() - 1
            if which == AT_EST:
                marks.est = k
            elif which == AT_LST:
                marks.lst = k
            elif which == AT_ECT:
                marks.ect = k
            else:
                marks.lct = k
        lineup.spend(60 * lineup.size)

    def length(self, k: i32) -> i64:
        return self.time[k + 1] - self.time[k]

    def index_of(self, time: i64) -> i32:
        k: i32 = 0
        while self.time[k] < time:
            k += 1
        return k
