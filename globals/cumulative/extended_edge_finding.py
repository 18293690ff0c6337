"""Extended edge-finding in O(n²): the thesis' Algorithm 4.

If `est_i ≤ est_Ω < ect_i` and `c_i·(ect_i − est_Ω) > slack(Ω)`, then `i` ends after Ω, and is
adjusted as in edge-finding. At edge-finding's fixpoint, where this runs, it is enough to try the
window of least slack from each earliest start, for both the detection and the adjustment.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import ENDLESS
    from fzn_solver.globals.cumulative.lineup import Lineup, Rule
    from fzn_solver.native import i64


class ExtendedEdgeFinding(Rule):
    def sweep(self, lineup: Lineup) -> bool:
        jobs, by_lct = lineup.jobs.data(), lineup.by_lct.data()
        for first in range(1, lineup.size):
            a = jobs[first].est
            if stop_requested or a == jobs[first - 1].est:
                continue
            lineup.spend(2 * lineup.size)
            energy: i64 = 0
            least: i64 = ENDLESS
            b = a
            for u in range(lineup.size):
                job = jobs + by_lct[u]
                ect = job.est + job.p
                if job.est >= a:
                    energy += job.energy
                    slack = lineup.capacity * (job.lct - a) - energy
                    if slack < 0:
                        return lineup.overloaded(a, job.lct)
                    if slack <= least:
                        least, b = slack, job.lct
                elif a < ect < b and job.c * (ect - a) > least:
                    lineup.push(by_lct[u], a, b, least)
        return True
