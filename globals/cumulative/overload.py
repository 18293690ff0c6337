"""The overload check, in O(n log n) (Wolf and Schrader 2005; the thesis' Definition 1.10).

Fail if a set of tasks Ω has `e_Ω > C·(lct_Ω − est_Ω)`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.globals.cumulative.lineup import Lineup, Rule
    from fzn_solver.globals.cumulative.theta_tree import ThetaTree


class Overload(Rule):
    def __init__(self) -> None:
        self.tree: ThetaTree = ThetaTree()

    def run(self, lineup: Lineup) -> bool:
        tree, jobs, capacity = self.tree, lineup.jobs.data(), lineup.capacity
        tree.clear(lineup.size)
        lineup.spend(2 * lineup.size * tree.depth)
        for u in range(lineup.size):
            j = lineup.by_lct[u]
            tree.set(j, jobs[j].energy, capacity * jobs[j].est + jobs[j].energy)
            if tree.envelope() > capacity * jobs[j].lct:
                first = tree.last_above(capacity * jobs[j].lct)
                return lineup.overloaded(jobs[first].est, jobs[j].lct)
        return True
