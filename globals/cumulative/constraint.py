"""Posting `cumulative`."""

from __future__ import annotations

from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder, Refused
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.cumulative.tasks import Tasks
from fzn_solver.globals.cumulative.timetable import Timetable


def cumulative(
    builder: Builder,
    starts: list[int],
    durations: list[int],
    demands: list[int],
    capacity: int,
    annotations: list[object],
) -> None:
    present = [ALWAYS] * len(starts)
    cumulative_opt(builder, present, starts, durations, demands, capacity, annotations)


def cumulative_opt(
    builder: Builder,
    present: list[int],
    starts: list[int],
    durations: list[int],
    demands: list[int],
    capacity: int,
    annotations: list[object],
) -> None:
    if not len(present) == len(starts) == len(durations) == len(demands):
        raise Refused("its arrays differ in length")
    if not starts:
        return
    for view in (*durations, *demands, capacity):
        builder.restrict(view, 0, LARGEST + 1)
    if sum([builder.upper(view) for view in demands if builder.is_bounded(view)]) > 4 * LARGEST:
        raise Refused("its demands can add up to more than 2^62")
    users = [
        i
        for i in range(len(starts))
        if builder.truth(present[i]) >= 0
        and builder.upper(durations[i]) > 0
        and builder.upper(demands[i]) > 0
    ]
    users.sort(key=lambda i: -builder.lower(demands[i]))  # the task view counts on this order
    for i in users:
        if builder.truth(present[i]) > 0 and builder.lower(durations[i]) > 0:
            builder.restrict(capacity, builder.lower(demands[i]), LARGEST + 1)
    resource = Resource(
        [starts[i] for i in users],
        [durations[i] for i in users],
        [demands[i] for i in users],
        [ALWAYS if builder.truth(present[i]) > 0 else present[i] for i in users],
        capacity,
    )
    builder.resources.append(resource)
    Timetable(Tasks(builder.engine, resource))
