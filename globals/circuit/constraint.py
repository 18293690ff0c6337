"""Posting `circuit` and `subcircuit`. A circuit is a subcircuit that leaves no node out."""

from __future__ import annotations

from fzn_solver.engine.builder import Builder
from fzn_solver.globals.all_different.constraint import fits_literals
from fzn_solver.globals.all_different.taken import EarliestDeadline, Taken
from fzn_solver.globals.all_different.values import post_values
from fzn_solver.globals.arcs import confine_to_indices, index_arcs
from fzn_solver.globals.circuit.chains import Chains
from fzn_solver.globals.circuit.reach import Reach


def circuit(builder: Builder, successors: list[int], first: int) -> None:
    for node, view in enumerate(successors, first):
        builder.remove(view, node, node)
    subcircuit(builder, successors, first)


def subcircuit(builder: Builder, successors: list[int], first: int) -> None:
    confine_to_indices(builder, successors, first)
    if not successors or builder.engine.infeasible:
        return
    if fits_literals(builder, successors):
        arcs = index_arcs(builder, successors, first)
        post_values(builder, arcs)
        Chains(builder, successors, first, arcs)
        Reach(builder.engine, arcs)
    else:
        EarliestDeadline(Taken(builder.engine, successors))
        Chains(builder, successors, first, None)
