"""Of two boxes, one is left of, right of, below or above the other.

Here each of the four gets a literal, to learn and branch on. Box `k` has extents `2k` and `2k + 1`,
and is exempt unless `solid[k]`.
"""

from __future__ import annotations

import cython

from fzn_solver.globals.derived import end_of

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import FALSE
    from fzn_solver.globals.diffn.records import Extent
    from fzn_solver.native import Integer, i32, vector


def extents_of(builder: Builder, origins: list[Integer], sizes: list[Integer]) -> vector[Extent]:
    extents: vector[Extent] = vector[Extent]()
    for k in range(len(origins)):
        end, offset = end_of(builder, origins[k], sizes[k])
        extents.push_back(Extent(offset, origins[k], end))
    return extents


def post_sides(
    builder: Builder, origins: list[Integer], sizes: list[Integer], solid: list[Integer]
) -> None:
    extents = extents_of(builder, origins, sizes)
    for a in range(len(solid)):
        for b in range(a):
            apart: bool = False
            for axis in range(2):
                first, second = extents[2 * a + axis], extents[2 * b + axis]
                apart = apart or surely_before(builder, first, second)
                apart = apart or surely_before(builder, second, first)
            if apart:
                continue
            clause = [solid[a] ^ 1, solid[b] ^ 1]
            for axis in range(2):
                first, second = extents[2 * a + axis], extents[2 * b + axis]
                one, other = before(builder, first, second), before(builder, second, first)
                clause += [one, other]
                # The literals only imply their sides, so one of two can always be left false.
                if builder.certificate is None:
                    builder.add_binary(one ^ 1, other ^ 1)
            builder.add_clause(clause)


def surely_before(builder: Builder, first: Extent, second: Extent) -> bool:
    return (
        builder.upper(first.end) + first.offset <= builder.lower(second.start)
        and builder.is_bounded(first.end)
        and builder.is_bounded(second.start)
    )


def before(builder: Builder, first: Extent, second: Extent) -> i32:
    """A literal that puts one extent before the other."""
    if (
        builder.lower(first.end) + first.offset > builder.upper(second.start)
        and builder.is_bounded(first.end)
        and builder.is_bounded(second.start)
    ):
        return FALSE
    literal = builder.defined([], ([(1, first.end), (-1, second.start)], -first.offset))
    builder.add_precedence(first.end, second.start, first.offset, literal)
    return literal
