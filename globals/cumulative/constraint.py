"""Posting `cumulative`."""

from __future__ import annotations

from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder, Refused
from fzn_solver.globals.cumulative.adaptive import LeadingTimetable
from fzn_solver.globals.cumulative.names import parse_rules
from fzn_solver.globals.cumulative.resource import Resource
from fzn_solver.globals.cumulative.suite import post_rules
from fzn_solver.globals.cumulative.tally import CountedTimetable
from fzn_solver.globals.cumulative.tasks import Tasks
from fzn_solver.globals.cumulative.timetable import Timetable
from fzn_solver.globals.optional import original_starts
from fzn_solver.parser.values import Annotation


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
    rules = _annotated_rules(annotations)
    if not starts:
        return
    for view in (*durations, *demands, capacity):
        builder.restrict(view, 0, LARGEST + 1)
    if sum([builder.upper(view) for view in demands if builder.is_bounded(view)]) > 4 * LARGEST:
        raise Refused("its demands can add up to more than 2^62")
    starts = original_starts(builder, present, starts)
    resource = Resource(starts, durations, demands, present, capacity)
    builder.resources.append(resource)
    post_resource(builder, resource, rules)
    builder.engine.remedies.append(lambda: _restate(builder, resource))


def _restate(builder: Builder, resource: Resource) -> None:
    from fzn_solver.globals.cumulative.overlaps import post_overlaps

    post_overlaps(builder, resource)


def _annotated_rules(annotations: list[object]) -> str | None:
    texts = []
    for annotation in annotations:
        if isinstance(annotation, Annotation) and annotation.name == "cumulative_rules":
            if len(annotation.arguments) != 1 or not isinstance(annotation.arguments[0], str):
                raise Refused("cumulative_rules takes one string")
            texts.append(annotation.arguments[0])
    if len(set(texts)) > 1:
        raise Refused("it has two cumulative_rules annotations that differ")
    if texts and texts[0] != "auto":
        try:
            parse_rules(texts[0])
        except ValueError as error:
            raise Refused(f"cumulative_rules: {error}") from None
    return texts[0] if texts else None


def post_resource(builder: Builder, resource: Resource, rules: str | None = None) -> None:
    """Post the timetable and the energy rules: those named, or else those of the command line.

    Durations and demands must not be negative. `builder.resources` is left as it is.
    """
    resource = _users(builder, resource)
    for present, duration, demand in zip(
        resource.present, resource.durations, resource.demands, strict=True
    ):
        if present == ALWAYS and builder.lower(duration) > 0:
            builder.restrict(resource.capacity, builder.lower(demand), LARGEST + 1)
    tasks = Tasks(builder.engine, resource)
    text = str(builder.settings.get("rules", "auto")) if rules is None else rules
    if text == "auto":
        LeadingTimetable(builder, tasks)
        return
    if builder.settings.get("timed"):
        CountedTimetable(builder, tasks)
    else:
        Timetable(tasks)
    if names := parse_rules(text):
        post_rules(builder, tasks, names)


def _users(builder: Builder, resource: Resource) -> Resource:
    """The tasks that may use the resource, by falling demand: the task view counts on that."""
    present, durations, demands = resource.present, resource.durations, resource.demands
    users = [
        i
        for i in range(len(present))
        if builder.truth(present[i]) >= 0
        and builder.upper(durations[i]) > 0
        and builder.upper(demands[i]) > 0
    ]
    users.sort(key=lambda i: -builder.lower(demands[i]))
    return Resource(
        [resource.starts[i] for i in users],
        [durations[i] for i in users],
        [demands[i] for i in users],
        [ALWAYS if builder.truth(present[i]) > 0 else present[i] for i in users],
        resource.capacity,
    )
