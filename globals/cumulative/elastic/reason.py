"""The explanation of the elastic rules: the shares of a window, and fences.

As in `windows.py`, each task is named with the share that it must spend in the window. But the
window holds less than its area, because at some times the tasks cannot fill it. A *fence* keeps a
task out of such a time, if it is out of it now. Energy in excess is spent on taking down fences,
and then on shortening shares.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.globals.cumulative.elastic.sweep import Sweep
    from fzn_solver.globals.cumulative.lineup import Lineup, Rule
    from fzn_solver.globals.cumulative.records import Overfull, Share, Window
    from fzn_solver.globals.cumulative.windows import Explainer
    from fzn_solver.native import i32, i64, vector


class ElasticRule(Rule):
    def __init__(self) -> None:
        self.elastic: Sweep = Sweep()
        self.explainer: Explainer = Explainer()
        self.fenced: vector[Window]

    def because_overfull(self, lineup: Lineup, overfull: Overfull, first_end: i64) -> None:
        """Name the members of the sweep. None of those named ends before `first_end`."""
        tasks, explainer = lineup.tasks, self.explainer
        root, deadline = tasks.engine.root.data(), self.elastic.time[self.elastic.end]
        excess = self.place_fences(lineup, overfull.first, overfull.excess)
        explainer.shares.clear()
        for j in range(lineup.size):
            job = lineup.jobs.data() + j
            length = min(job.p, job.est + job.p - overfull.first)
            if self.elastic.member[j] and length > 0:
                view, shift = tasks.start[job.task], tasks.shift(job.p)
                given = length - max(0, min(job.est, overfull.last) + shift - root[view])
                given = max(0, min(given, deadline + root[view ^ 1] + shift))
                explainer.shares.push_back(Share(length, given, job.p, job.c, j))
        explainer.relax(excess)
        tasks.engine.because(tasks.capacity_view ^ 1, -lineup.capacity)
        for share in explainer.shares:
            if share.length > 0:
                job = lineup.jobs.data() + share.task
                cut = min(job.p, job.est + job.p - overfull.first) - share.length
                earliest = max(min(job.est, overfull.last) - cut, first_end - job.p)
                # The verifier finds the deadline only if no task may pass it.
                inside = job.p if tasks.engine.journaling else share.length
                self.because_fenced(lineup, share.task, earliest, deadline - inside)
        lineup.spend((20 + self.fenced.size()) * lineup.size)

    def place_fences(self, lineup: Lineup, first: i64, excess: i64) -> i64:
        """Around the times that cannot be filled, if the excess does not cover them."""
        elastic = self.elastic
        self.fenced.clear()
        for k in range(elastic.end):
            a, b = max(elastic.time[k], first), elastic.time[k + 1]
            waste = (lineup.capacity - elastic.possible[k]) * max(0, b - a)
            if waste <= excess:
                excess -= waste
            else:
                self.fenced.push_back(Window(a, b))
        return excess

    def because_fenced(self, lineup: Lineup, j: i32, earliest: i64, latest: i64) -> None:
        job = lineup.jobs.data() + j
        for fence in self.fenced:
            if fence.b <= job.est:
                earliest = max(earliest, fence.b)
            elif fence.a >= job.lct:
                latest = min(latest, fence.a - job.p)
        lineup.because_starts(j, earliest, latest)

    def because_reaches(self, lineup: Lineup, i: i32) -> None:
        """The pushed task runs at least as far towards the deadline as it does now."""
        job, deadline = lineup.jobs.data() + i, self.elastic.time[self.elastic.end]
        lineup.because_starts(i, min(job.est, deadline - job.p), ENDLESS)
