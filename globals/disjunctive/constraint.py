"""Posting `disjunctive`."""

from __future__ import annotations

from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder, Refused
from fzn_solver.globals.cumulative.constraint import post_resource
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.cumulative.tasks import Tasks
from fzn_solver.globals.derived import both
from fzn_solver.globals.disjunctive.limits import MOST_ORDERED_TASKS, MOST_ORDERINGS
from fzn_solver.globals.disjunctive.ordering import Orderings
from fzn_solver.globals.disjunctive.unary import Unary
from fzn_solver.globals.optional import original_starts


def disjunctive(
    builder: Builder, present: list[int], starts: list[int], durations: list[int], strict: int
) -> None:
    if not len(present) == len(starts) == len(durations):
        raise Refused("its arrays differ in length")
    for duration in durations:
        builder.restrict(duration, 0, LARGEST + 1)
    starts = original_starts(builder, present, starts)
    builder.resources.append(_unary_resource(builder, present, starts, durations))
    tasks = [
        i
        for i in range(len(starts))
        if builder.truth(present[i]) >= 0 and (strict == ALWAYS or builder.upper(durations[i]) > 0)
    ]
    if len(tasks) < 2:
        return
    present = [ALWAYS if builder.truth(present[i]) > 0 else present[i] for i in tasks]
    starts, durations = [starts[i] for i in tasks], [durations[i] for i in tasks]
    resource = _unary_resource(builder, present, starts, durations)

    size = len(tasks)
    room = MOST_ORDERINGS - len(builder.shared("orderings"))
    before = []
    if size <= MOST_ORDERED_TASKS and size * size <= room:
        before = _order_all(builder, resource, strict == ALWAYS)
    else:
        post_resource(builder, resource, "timetable")
        if strict == ALWAYS:
            _order_instants(builder, resource)
    if size > 2:
        Unary(Tasks(builder.engine, resource), before if builder.certificate is None else [])


def _order_all(builder: Builder, machine: Resource, strict: bool) -> list[int]:
    """Keep each pair apart by a literal. That at i·size + j puts task i before task j."""
    active, tasks = machine.present, range(len(machine.starts))
    if not strict:
        lasting = [builder.at_least(duration, 1) for duration in machine.durations]
        active = [both(builder, machine.present[i], lasting[i]) for i in tasks]
    orderings = Orderings(builder, machine.starts, machine.durations, active)
    return [orderings.before(i, j) for i in tasks for j in tasks]


def _order_instants(builder: Builder, machine: Resource) -> None:
    """A timetable does not see a task that takes no time, so such a task gets its literals."""
    tasks = range(len(machine.starts))
    instants = [i for i in tasks if builder.lower(machine.durations[i]) == 0]
    if instants:
        orderings = Orderings(builder, machine.starts, machine.durations, machine.present)
        for i in instants:
            for j in tasks:
                orderings.before(i, j)


def post_unary(builder: Builder, resource: Resource) -> None:
    """Add only the redundant rules, for tasks that other constraints already keep apart.

    Demands and capacity are ignored: no two present tasks of positive duration may overlap.
    """
    unary = _unary_resource(builder, resource.present, resource.starts, resource.durations)
    Unary(Tasks(builder.engine, unary), [])


def _unary_resource(
    builder: Builder, present: list[int], starts: list[int], durations: list[int]
) -> Resource:
    one = builder.constant(1)
    return Resource(starts, durations, [one] * len(starts), present, one, is_machine=True)
