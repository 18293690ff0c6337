"""Posting `inverse`: two binary clauses for each pair, unless that would be too many."""

from __future__ import annotations

import cython

from fzn_solver.globals.all_different.constraint import fits_literals, post_hall_rules, post_large
from fzn_solver.globals.all_different.taken import Taken
from fzn_solver.globals.arcs import confine_to_indices
from fzn_solver.globals.inverse.channel import Channel

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.globals.arcs import Arcs, index_arcs
    from fzn_solver.native import Integer


def inverse(
    builder: Builder,
    f: list[Integer],
    f_first: Integer,
    g: list[Integer],
    g_first: Integer,
    annotations: list[object],
) -> None:
    if len(f) != len(g):
        builder.add_clause([])
        return
    confine_to_indices(builder, f, g_first)
    confine_to_indices(builder, g, f_first)
    if builder.engine.infeasible:
        return
    if not fits_literals(builder, f + g):
        post_large(builder, f, annotations)
        Taken(builder.engine, g)
        Channel(builder.engine, f, f_first, g, g_first)
        Channel(builder.engine, g, g_first, f, f_first)
        return
    forward, backward = index_arcs(builder, f, g_first), index_arcs(builder, g, f_first)
    imply_reverse(builder, forward, backward)
    imply_reverse(builder, backward, forward)
    post_hall_rules(builder, f, forward, annotations)


def imply_reverse(builder: Builder, arcs: Arcs, others: Arcs) -> None:
    for source in range(arcs.sources):
        for arc in range(arcs.first[source], arcs.first[source + 1]):
            builder.add_binary(arcs.literal[arc] ^ 1, others.find(arcs.target[arc], source))
