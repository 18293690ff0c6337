"""The lower bound that one resource, given or implied, puts on the makespan."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, saturated
    from fzn_solver.native import Keyed, ceil_div, i64, i128, keyed, sort, vector, wide
    from fzn_solver.scheduling.presolve.project import Project

MOST_RELEASES = 200  # that are tried; each costs a pass over the tasks


def energy_bound(project: Project, demands: list[int], capacity: i64) -> tuple[int, list[int]]:
    """The best of: least release + energy / capacity + least rest, over the tasks above both.

    Returns the bound on `project.finish`, and 1 for each task that it counts.
    """
    releases: vector[Keyed] = vector[Keyed]()
    rests: vector[Keyed] = vector[Keyed]()  # negated, so that the longest comes first
    energy: vector[i128] = vector[i128]()
    for task in range(project.size):
        demand: i64 = demands[task]
        energy.push_back(wide(demand) * project.duration[task])
        if demand > 0 and project.tail[task] > -ENDLESS:
            releases.push_back(keyed(project.release[task], task))
            rests.push_back(keyed(project.duration[task] - project.tail[task], task))
    sort(releases.begin(), releases.end())
    sort(rests.begin(), rests.end())
    best: i128 = -ENDLESS
    best_release: i64 = 0
    best_rest: i64 = 0
    for k in range(0, releases.size(), 1 + releases.size() // MOST_RELEASES):
        release = releases[k].first
        if k > 0 and release == releases[k - 1].first:
            continue
        total: i128 = 0
        for entry in rests:
            if project.release[entry.second] >= release:
                total += energy[entry.second]
                if total > (best - release + entry.first) * capacity:
                    best = release + ceil_div(total, capacity) - entry.first
                    best_release, best_rest = release, -entry.first
    bound: i64 = saturated(best)
    return bound, [
        int(
            project.release[t] >= best_release
            and project.tail[t] - project.duration[t] >= best_rest
        )
        for t in range(project.size)
    ]
