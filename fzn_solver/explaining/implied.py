"""What presolve would add if it could count on the resources, here under their guards.

Two tasks that some resource cannot hold at once get literals for their two orders. A clique of such
tasks gets the rules of a machine.
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

from fzn_solver.engine.builder import ALWAYS, Builder
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.cumulative.tasks import Tasks
from fzn_solver.globals.disjunctive.unary import Unary

MOST_TASKS = 130  # each pair of them may get two literals
MOST_CLIQUES = 4
MOST_SEEDS = 32  # the longest tasks, from which cliques are grown


class Task(NamedTuple):
    start: int  # a view
    duration: int


Apart = dict[Task, dict[Task, list[int]]]  # for two tasks, the guards that each keep them apart


def post_implied(builder: Builder) -> None:
    apart = find_pairs(builder)
    if len(apart) > MOST_TASKS:
        return
    before = post_orders(builder, apart)
    seeds = sorted(apart, key=lambda task: -task.duration)[:MOST_SEEDS]
    cliques = {clique for seed in seeds if len(clique := grow_clique(apart, seed)) > 2}
    for clique in sorted(cliques, key=lambda c: -sum(task.duration for task in c))[:MOST_CLIQUES]:
        post_clique(builder, clique, apart, [before[a, b] for a in clique for b in clique])


def post_orders(builder: Builder, apart: Apart) -> dict[tuple[Task, Task], int]:
    """For two tasks that are kept apart, the literal by which the first precedes the second."""
    before = {(task, task): ALWAYS ^ 1 for task in apart}
    for one, other in combinations(apart, 2):
        if other in apart[one]:
            first = before[one, other] = builder.boolean()
            second = before[other, one] = builder.boolean()
            builder.add_precedence(one.start, other.start, one.duration, first)
            builder.add_precedence(other.start, one.start, other.duration, second)
            builder.add_clause([first ^ 1, second ^ 1])
            for guard in apart[one][other]:
                builder.add_clause([guard ^ 1, first, second])
    return before


def post_clique(
    builder: Builder, clique: tuple[Task, ...], apart: Apart, before: list[int]
) -> None:
    """It is a machine if enough guards hold to keep each of its pairs apart."""
    guards: set[int] = set()
    for options in sorted((apart[a][b] for a, b in combinations(clique, 2)), key=len):
        if guards.isdisjoint(options):
            guards.add(options[0])
    holds, unit = builder.boolean(), builder.constant(1)
    builder.add_clause([holds, *[guard ^ 1 for guard in guards]])
    for guard in guards:
        builder.add_clause([holds ^ 1, guard])
    starts = [start for start, _ in clique]
    durations = [builder.constant(duration) for _, duration in clique]
    machine = Resource(starts, durations, [unit] * len(clique), [holds] * len(clique), unit)
    Unary(Tasks(builder.engine, machine), before)


def find_pairs(builder: Builder) -> Apart:
    apart: Apart = {}
    for resource in builder.resources:
        if not isinstance(resource, Resource) or resource.is_machine:
            continue
        if len(set(resource.present)) > 1 or len(resource.starts) > MOST_TASKS:
            continue
        users = [
            (Task(start, builder.lower(duration)), builder.lower(demand))
            for start, duration, demand in zip(
                resource.starts, resource.durations, resource.demands, strict=True
            )
            if builder.is_fixed(duration) and builder.lower(duration) > 0
        ]
        capacity = builder.upper(resource.capacity)
        for (one, first), (other, second) in combinations(users, 2):
            if first + second > capacity and one != other and builder.is_bounded(resource.capacity):
                apart.setdefault(one, {}).setdefault(other, []).append(resource.present[0])
                apart.setdefault(other, {})[one] = apart[one][other]
    return apart


def grow_clique(apart: Apart, seed: Task) -> tuple[Task, ...]:
    """Each time by the task that leaves the most duration in play."""
    clique, candidates = [seed], set(apart[seed])

    def prospect(task: Task) -> int:
        return 2 * task.duration + sum(
            other.duration for other in candidates.intersection(apart[task])
        )

    while candidates:
        clique.append(max(sorted(candidates), key=prospect))
        candidates.intersection_update(apart[clique[-1]])
    return tuple(sorted(clique))
