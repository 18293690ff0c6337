"""Posting `circuit` and `subcircuit`. A circuit is a subcircuit that leaves no node out."""

from __future__ import annotations

from fzn_solver.engine.builder import Builder
from fzn_solver.globals.all_different.values import post_values
from fzn_solver.globals.arcs import index_arcs
from fzn_solver.globals.circuit.chains import Chains
from fzn_solver.globals.circuit.reach import Reach


def circuit(builder: Builder, successors: list[int], first: int) -> None:
    for node, view in enumerate(successors, first):
        builder.remove(view, node, node)
    subcircuit(builder, successors, first)


def subcircuit(builder: Builder, successors: list[int], first: int) -> None:
    arcs = index_arcs(builder, successors, first)
    if successors and not builder.engine.infeasible:
        post_values(builder, arcs)
        Chains(builder.engine, arcs, successors, first)
        Reach(builder.engine, arcs)
