"""Posting `diffn`."""

from __future__ import annotations

from fzn_solver.engine.builder import ALWAYS, LARGEST, Builder, Refused
from fzn_solver.globals.cumulative.constraint import cumulative
from fzn_solver.globals.derived import both
from fzn_solver.globals.diffn.boxes import post_sides
from fzn_solver.globals.diffn.placing import NextBox, Packing
from fzn_solver.globals.diffn.space import Space
from fzn_solver.globals.disjunctive.constraint import disjunctive

# With more boxes, pairs get no literals.
MOST_PAIRED_BOXES = 250
# With more boxes, search gets help in placing them.
MOST_UNAIDED_BOXES = 20
# Within these, boxes of height 1 are posted as a machine for each row.
MOST_BOXES_IN_ROWS = 500
MOST_ROWS = 64


def diffn(builder: Builder, x: list[int], y: list[int], dx: list[int], dy: list[int]) -> None:
    _post(builder, x, y, dx, dy, strict=True)


def diffn_nonstrict(
    builder: Builder, x: list[int], y: list[int], dx: list[int], dy: list[int]
) -> None:
    _post(builder, x, y, dx, dy, strict=False)


def _post(
    builder: Builder, x: list[int], y: list[int], dx: list[int], dy: list[int], strict: bool
) -> None:
    if not len(x) == len(y) == len(dx) == len(dy):
        raise Refused("its arrays differ in length")
    for along, across, lengths, heights in (x, y, dx, dy), (y, x, dy, dx):
        if builder.certificate is None and _are_in_rows(builder, across, lengths, heights):
            _post_rows(builder, along, across, lengths, strict)
            _post_cumulative(builder, along, across, lengths, heights)
            return
    solid = [
        ALWAYS if strict else both(builder, builder.equals(w, 0) ^ 1, builder.equals(h, 0) ^ 1)
        for w, h in zip(dx, dy, strict=True)
    ]
    origins = [view for pair in zip(x, y, strict=True) for view in pair]
    sizes = [view for pair in zip(dx, dy, strict=True) for view in pair]
    if len(x) <= MOST_PAIRED_BOXES:
        post_sides(builder, origins, sizes, solid)
    else:
        from fzn_solver.globals.diffn.apart import Apart

        Apart(builder, origins, sizes, solid)
    if len(x) > MOST_UNAIDED_BOXES:
        space = Space(builder, origins, sizes, solid)
        NextBox(space)
        # A strip is filled from its short side, since its length is what a model minimises.
        tall = _span(builder, y) > _span(builder, x)
        Packing(space, _hardest_first(builder, x, y, dx, dy), int(tall))
    _post_cumulative(builder, x, y, dx, dy)
    _post_cumulative(builder, y, x, dy, dx)


def _are_in_rows(builder: Builder, y: list[int], dx: list[int], dy: list[int]) -> bool:
    """Boxes of height 1 are how some models write tasks that choose a machine."""
    if not MOST_UNAIDED_BOXES < len(y) <= MOST_BOXES_IN_ROWS:
        return False
    flat = all([builder.lower(height) == builder.upper(height) == 1 for height in dy])
    return flat and _span(builder, y) < MOST_ROWS and min(map(builder.lower, dx)) >= 0


def _post_rows(builder: Builder, x: list[int], y: list[int], dx: list[int], strict: bool) -> None:
    for row in range(min(map(builder.lower, y)), max(map(builder.upper, y)) + 1):
        present = [builder.equals(view, row) for view in y]
        disjunctive(builder, present, x, dx, ALWAYS ^ (not strict))


def _span(builder: Builder, views: list[int]) -> int:
    return max(map(builder.upper, views)) - min(map(builder.lower, views))


def _hardest_first(
    builder: Builder, x: list[int], y: list[int], dx: list[int], dy: list[int]
) -> list[int]:
    """The boxes by the greatest share of their room that they take, along either axis."""

    def share(origin: int, size: int) -> float:
        length = max(builder.lower(size), 1)
        return length / max(builder.upper(origin) - builder.lower(origin) + length, 1)

    return sorted(range(len(x)), key=lambda k: -max(share(x[k], dx[k]), share(y[k], dy[k])))


def _post_cumulative(
    builder: Builder, x: list[int], y: list[int], dx: list[int], dy: list[int]
) -> None:
    """The boxes that a vertical line crosses must fit on top of each other.

    A box whose size may be negative is left out, since it can then overlap the others.
    """
    boxes = [
        k
        for k in range(len(x))
        if all([builder.is_bounded(view) for view in (y[k], dx[k], dy[k])])
        and min(builder.lower(dx[k]), builder.lower(dy[k])) >= 0
    ]
    if len(boxes) < 3 or builder.certificate is not None:
        return
    top = max([builder.upper(y[k]) + builder.upper(dy[k]) for k in boxes])
    height = top - min([builder.lower(y[k]) for k in boxes])
    if height < sum([builder.upper(dy[k]) for k in boxes]) <= LARGEST:
        starts, durations, demands = ([views[k] for k in boxes] for views in (x, dx, dy))
        cumulative(builder, starts, durations, demands, builder.constant(height), [])
