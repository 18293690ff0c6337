"""A remedy for crawling search: literals that say on which side of each other two values lie.

Without them, `x ≠ y` fails only for one value at a time.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.builtins.disequality import Disequality
    from fzn_solver.builtins.linear import Sum
    from fzn_solver.engine.builder import Builder

NARROW = 500  # up to this width, the values' own literals do
MOST_SPLIT = 20_000  # disequalities


def is_wide(builder: Builder, view: int) -> bool:
    return builder.upper(view) - builder.lower(view) > (0 if builder.engine.eager else NARROW)


def split_disequalities(builder: Builder) -> None:
    disequalities = [p for p in builder.engine.propagators if isinstance(p, Disequality)]
    disequality: Disequality
    for disequality in disequalities[:MOST_SPLIT]:
        if sum([is_wide(builder, term.view) for term in disequality.terms]) < 2:
            continue
        clause = [disequality.guard ^ 1]
        for side in range(2):
            total = Sum(builder)
            for term in disequality.terms:
                total.add(term.weight, term.view ^ side)
            clause.append(builder.boolean())
            limit = -disequality.forbidden if side else disequality.forbidden
            total.compare(limit - 1, clause[1 + side], False)
        builder.add_clause(clause)


def split_pairs(builder: Builder, views: list[int]) -> None:
    """For views that all differ."""
    views = [view for view in views if is_wide(builder, view)]
    for k, x in enumerate(views if len(views) ** 2 <= MOST_SPLIT else []):
        for y in views[:k]:
            below, above = builder.boolean(), builder.boolean()
            builder.add_precedence(x, y, 1, below)
            builder.add_precedence(y, x, 1, above)
            builder.add_binary(below, above)
