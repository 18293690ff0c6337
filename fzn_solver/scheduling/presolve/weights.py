"""Implied resources: weights for the tasks, and the most that tasks running together can weigh.

Each generator returns (weights, capacity) pairs. A capacity comes from a theorem or from an exact
search in integers, so a poor heuristic or a rounding error can weaken a resource, never break it.
"""

from __future__ import annotations

from math import inf

import cython

from fzn_solver.scheduling.presolve.highs import new_program, optimise

if not cython.compiled:
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import Integer, i32, i64, vector
    from fzn_solver.scheduling.presolve.overlaps import Overlaps
    from fzn_solver.scheduling.presolve.project import Project

    Weighting = tuple[list[int], int]

# Fractions with small denominators, which optimal weights often are, survive this scaling exactly.
SCALE = 720_720
ROUNDING = 1e-3  # what a scaled weight may lack of the next whole number
MOST_SIZES = 12  # about so many parameters are tried in a dual feasible function
LARGEST_COVER = 4  # its capacity
NEW_ROWS = 8  # in each round of the linear program


def native(weights: list[Integer]) -> vector[i64]:
    result: vector[i64] = vector[i64]()
    for weight in weights:
        result.push_back(weight)
    return result


def original(project: Project) -> list[Weighting]:
    """The project's own resources."""
    return [
        (
            [project.demand[task * project.resources + r] for task in range(project.size)],
            project.capacity[r],
        )
        for r in range(project.resources)
    ]


def dual_feasible(project: Project) -> list[Weighting]:
    """Each resource's demands through two families of dual feasible functions.

    One rounds small demands down to nothing and large ones up to everything (Martello and Toth
    1990). The other counts how many pieces of size k a demand displaces (Carlier, Clautiaux and
    Moukrim 2007).
    """
    found = []
    for demands, capacity in original(project):
        sizes = sorted({demand for demand in demands if 0 < 2 * demand <= capacity})
        for k in sizes[:: 1 + len(sizes) // MOST_SIZES]:
            rounded = [0 if d < k else capacity if d > capacity - k else d for d in demands]
            found.append((rounded, capacity))
            found.append(([displaced(d, k, capacity) for d in demands], 2 * (capacity // k)))
    return found


def displaced(demand: int, size: int, capacity: int) -> int:
    """Twice the pieces of a size that a demand takes, or if it is large, leaves no room for."""
    if 2 * demand < capacity:
        return 2 * (demand // size)
    if 2 * demand == capacity:
        return capacity // size
    return 2 * (capacity // size - (capacity - demand) // size)


def lifted_covers(overlaps: Overlaps, budget: i64) -> list[Weighting]:
    """At most k of some tasks run at once; each other task is then weighted as far as is valid.

    A cover starts from k + 1 tasks that exceed a resource; long tasks are lifted first (Sidorov).
    """
    project = overlaps.project
    by_duration = [
        task for _, task in sorted([(-project.duration[t], t) for t in range(project.size)])
    ]
    budget += overlaps.ticks
    found = []
    seen = set()
    for k in range(2, LARGEST_COVER + 1):
        for demands, capacity in original(project):
            cover = tuple([t for t in by_duration if demands[t] * (k + 1) > capacity][: k + 1])
            if len(cover) <= k or cover in seen:
                continue
            seen.add(cover)
            weights: vector[i64] = native([0] * project.size)
            task: i32
            for task in cover:
                weights[task] = 1
            for task in by_duration:
                if weights[task] == 0:
                    beside = overlaps.heaviest(weights, task, 0, budget - overlaps.ticks)
                    weights[task] = 0 if beside == NONE else k - beside
            found.append(([weight for weight in weights], k))
    return found


def by_linear_program(overlaps: Overlaps, counted: list[int], budget: i64) -> list[Weighting]:
    """Maximise Σ weight·duration over the counted tasks, at capacity 1 (Mingozzi et al. 1998).

    There is a row for each set that can run together. Only the violated ones are ever written.
    """
    project, program = overlaps.project, new_program()
    if program is None:
        return []
    program.setOptionValue("presolve", "off")
    for task in range(project.size):
        program.addCol(-float(project.duration[task]), 0.0, float(counted[task]), 0, [], [])
    budget += overlaps.ticks
    best: list[Weighting] = []
    best_bound = 0.0
    while overlaps.ticks < budget:
        optimise(program)
        overlaps.ticks += 400 * (project.size + program.getNumRow())
        values = program.getSolution().col_value
        if len(values) != project.size:
            break
        weights = [max(0, int(min(value, 1.0) * SCALE + ROUNDING)) for value in values]
        capacity = overlaps.heaviest(native(weights), NONE, SCALE, budget - overlaps.ticks)
        if capacity == NONE:
            break
        bound = (
            sum([weights[t] * float(project.duration[t]) for t in range(project.size)]) / capacity
        )
        if bound > best_bound:
            best, best_bound = [(weights, capacity)], bound
        if capacity == SCALE:
            break
        for k in range(max(0, overlaps.found.size() - NEW_ROWS), overlaps.found.size()):
            row = [task for task in overlaps.found[k]]
            program.addRow(-inf, 1.0, len(row), row, [1.0] * len(row))
    return best
