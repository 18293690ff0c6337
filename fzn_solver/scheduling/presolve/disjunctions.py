"""Tasks that cannot overlap: an ordering literal for each pair, and cliques of them."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, FALSE, NONE
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.scheduling.presolve.overlaps import Overlaps

MOST_PAIRS = 20_000
MOST_TICKS = 20_000_000  # for growing cliques


def order_pairs(builder: Builder, overlaps: Overlaps) -> None:
    """Switch off the edges that the precedences contradict, and add the pairs that lack any."""
    project, size, engine = overlaps.project, overlaps.size, builder.engine
    task_of: vector[i32] = vector[i32]()
    task_of.resize(engine.lb.size(), NONE)
    for task in range(size):
        task_of[project.start[task]] = task
    guards: vector[i32] = vector[i32]()  # by pair: a literal that puts the first before the second
    guards.resize(size * size, NONE)
    implied: vector[i32] = vector[i32]()
    for edge in engine.precedences.edges:
        first, second = task_of[edge.tail], task_of[edge.head]
        if first == NONE or second == NONE:
            continue
        back = overlaps.lag[second * size + first]
        if back > -ENDLESS and back + edge.offset > 0:
            if builder.certificate is None:
                builder.add_binary(edge.guard ^ 1, FALSE)
        elif edge.index != NONE and edge.offset < overlaps.lag[first * size + second]:
            implied.push_back(edge.index)
        elif edge.offset >= project.duration[first]:
            guards[first * size + second] = edge.guard
    for index in implied:
        engine.precedences.retire(index)
    missing = []
    for first in range(size):
        for second in range(first):
            one, other = guards[first * size + second], guards[second * size + first]
            if one != NONE and one == other ^ 1:  # the model's own disjunction
                if builder.certificate is None:
                    overlaps.apart[first * size + second] = True
                    overlaps.apart[second * size + first] = True
            elif (
                overlaps.apart[first * size + second]
                and (one == NONE or other == NONE)
                and not (overlaps.is_ordered(first, second) or overlaps.is_ordered(second, first))
                and not (project.fixed[first] or project.fixed[second])
            ):
                missing.append((first, second))
    if len(missing) <= MOST_PAIRS:
        for first, second in missing:
            early, late = project.start[first], project.start[second]
            before = builder.defined([], ([(1, early), (-1, late)], -project.duration[first]))
            builder.add_precedence(early, late, project.duration[first], before)
            builder.add_precedence(late, early, project.duration[second], before ^ 1)


def find_cliques(overlaps: Overlaps) -> list[list[int]]:
    """Maximal cliques of much total duration, grown greedily from each task, as 0/1 weights."""
    size, duration, apart = overlaps.size, overlaps.project.duration.data(), overlaps.apart.data()
    cliques = {}
    candidates: vector[i32] = vector[i32]()
    for seed in range(size):
        members = [0] * size
        candidates.clear()
        for task in range(size):
            candidates.push_back(task)
        best: i32 = seed
        while best != NONE and overlaps.ticks < MOST_TICKS:
            members[best] = 1
            kept: i64 = 0
            for task in candidates:
                if apart[best * size + task]:
                    candidates[kept] = task
                    kept += 1
            candidates.resize(kept)
            overlaps.ticks += kept * kept
            # Next, the task that leaves the most duration in play.
            best = NONE
            most: i64 = -1
            for task in candidates:
                prospect = 2 * duration[task]
                for other in candidates:
                    prospect += duration[other] * apart[task * size + other]
                if prospect > most:
                    best, most = task, prospect
        cliques[tuple(members)] = members
    return list(cliques.values())
