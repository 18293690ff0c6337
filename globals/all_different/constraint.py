"""Posting `all_different`."""

from __future__ import annotations

from fzn_solver.builtins.sides import split_pairs
from fzn_solver.engine.builder import Builder
from fzn_solver.globals.all_different.bounds import HallIntervals
from fzn_solver.globals.all_different.matching import Matching
from fzn_solver.globals.all_different.taken import EarliestDeadline, Taken
from fzn_solver.globals.all_different.values import post_values
from fzn_solver.globals.arcs import Arcs, value_arcs

# A variable gets a literal for each value only within these limits. Far more values than variables
# rarely collide, and bounds then do the work more cheaply.
MOST_VALUES = 2000
SPARE_VALUES = 200
VALUES_PER_VARIABLE = 10
MOST_LITERALS = 320_000  # in a constraint; each takes about 800 bytes
# Hall intervals move all bounds at every node only if a dive then has at most so many events.
MOST_EVENTS = 2_000_000


def all_different_int(builder: Builder, views: list[int], annotations: list[object]) -> None:
    if len(views) < 2:
        return
    if len(set(views)) < len(views):
        builder.add_clause([])
        return
    by_domains = _asks_for("domain", annotations)
    most = MOST_VALUES
    if not by_domains:
        most = min(most, SPARE_VALUES + VALUES_PER_VARIABLE * len(views))
    narrow = [view for view in views if builder.size(view) <= most]
    crowded = not fits_literals(builder, narrow)
    if crowded:
        narrow = []
    values = sorted({value for view in narrow for value in builder.values(view)})
    choices = value_arcs(builder, narrow, values)
    post_values(builder, choices)
    if len(narrow) == len(views):
        post_hall_rules(builder, views, choices, annotations)
        return
    builder.engine.remedies.append(lambda: split_pairs(builder, views))
    if by_domains:
        Matching(builder.engine, choices)
    if crowded or not _fits_trail(builder, views):
        post_large(builder, views, annotations)
    else:
        HallIntervals(builder.engine, views, redundant=False)


def fits_literals(builder: Builder, views: list[int]) -> bool:
    return sum([builder.size(view) for view in views]) <= MOST_LITERALS


def _fits_trail(builder: Builder, views: list[int]) -> bool:
    return sum([min(builder.size(view), len(views)) for view in views]) <= MOST_EVENTS


def post_large(builder: Builder, views: list[int], annotations: list[object]) -> None:
    """Keep views apart without a literal for each value."""
    EarliestDeadline(Taken(builder.engine, views))
    if not _asks_for("value", annotations):
        huge = not _fits_trail(builder, views)
        HallIntervals(builder.engine, views, redundant=huge, only_first=huge)


def post_hall_rules(
    builder: Builder, views: list[int], choices: Arcs, annotations: list[object]
) -> None:
    """Reason on sets of values, for views whose single values are already kept apart."""
    if _asks_for("domain", annotations):
        Matching(builder.engine, choices)
    elif len(views) > 2 and not _asks_for("value", annotations):
        HallIntervals(builder.engine, views, redundant=not _asks_for("bounds", annotations))


def _asks_for(strength: str, annotations: list[object]) -> bool:
    names = [getattr(annotation, "name", "") for annotation in annotations]
    return strength in names or f"{strength}_propagation" in names
