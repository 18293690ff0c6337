"""Deals the solutions out among workers, by the halves that some shown variables lie in."""

from __future__ import annotations

from fzn_solver.engine.builder import Builder

EXTRA_HALVINGS = 4  # beyond one part for each worker, to even out the work
MOST_HALVINGS = 10


def keep_part(builder: Builder, shown: list[int], number: int, count: int) -> None:
    """At the root: rule out the parts of the other workers."""
    distinct = dict.fromkeys(view & ~1 for view in shown)
    views = [view for view in distinct if builder.is_bounded(view) and not builder.is_fixed(view)]
    depth = min(len(views), (count - 1).bit_length() + EXTRA_HALVINGS, MOST_HALVINGS)
    lower_halves = [
        builder.at_most(view, (builder.lower(view) + builder.upper(view)) // 2)
        for view in views[:depth]
    ]
    for part in range(1 << depth):
        # By the count of ones, no single variable decides, but only so many workers get a part.
        if (part if count > depth else part.bit_count()) % count != number:
            builder.add_clause([half ^ (part >> k & 1) for k, half in enumerate(lower_halves)])
