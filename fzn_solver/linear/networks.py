"""The rows of `circuit`, `table` and `regular`. The last two are flows, on their own columns."""

from __future__ import annotations

from itertools import product
from math import prod

import cython

from fzn_solver.globals.regular import unroll

if not cython.compiled:
    from typing import Any

    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import ENDLESS, NONE
    from fzn_solver.linear.encodings import add_choice, post_different
    from fzn_solver.linear.program import Program
    from fzn_solver.linear.records import FLOW, LOOSE, Hop
    from fzn_solver.native import Integer, i32, i64, vector

MOST_ROWS = 200  # of a table
MOST_MISSING = 8  # rows of a table that is stated by those instead
MOST_FLOWS = 30_000  # columns, in all
MOST_VALUES = 100  # of a variable in either


def post_tour(program: Program, builder: Builder, successors: list[Integer], first: i64) -> None:
    """Its cuts come later: see `tours.py`."""
    if not successors or not post_different(program, builder, successors):
        return
    hops: vector[Hop] = vector[Hop]()
    for tail in range(len(successors)):
        for value in builder.values(successors[tail]):
            program.clear()
            add_choice(program, builder, 1, successors[tail], value)
            if program.spoilt:
                return
            column: i32 = NONE if program.touched.empty() else program.touched[0]
            weight: i64 = 0 if column == NONE else program.weight[column]
            hops.push_back(Hop(program.constant, weight, column, tail, value - first))
    program.tours.push_back(hops)


def are_small(program: Program, builder: Builder, views: list[Integer]) -> bool:
    return program.flows < MOST_FLOWS and all([builder.size(view) <= MOST_VALUES for view in views])


def _post_carriers(
    program: Program, builder: Builder, view: i32, carriers: dict[int, list[int]]
) -> None:
    """Each value is taken exactly as much as its flows carry."""
    for value in builder.values(view):
        program.clear()
        add_choice(program, builder, -1, view, value)
        for column in carriers.get(value, []):
            program.add_to(column, 1)
        program.between(0, 0, FLOW)


def post_table(
    program: Program, builder: Builder, views: list[Integer], entries: list[Integer]
) -> None:
    width = len(views)
    # Two columns are left to `implications.py`, which finds only the cliques that matter.
    if width <= 2 or len(entries) > MOST_ROWS * width or not are_small(program, builder, views):
        return
    domains = [set(builder.values(view)) for view in views]
    rows = dict.fromkeys([tuple(entries[k : k + width]) for k in range(0, len(entries), width)])
    allowed = [row for row in rows if all([row[k] in domains[k] for k in range(width)])]
    if prod(map(len, domains)) - len(allowed) < min(len(allowed), MOST_MISSING + 1):
        for row in product(*domains):
            if row not in rows:
                program.clear()
                for k in range(width):
                    add_choice(program, builder, 1, views[k], row[k])
                program.between(-ENDLESS, width - 1, LOOSE)
        return
    columns = [program.add_flow() for _ in allowed]
    for k in range(width):
        carriers: dict[int, list[int]] = {}
        for row, column in zip(allowed, columns, strict=True):
            carriers.setdefault(row[k], []).append(column)
        _post_carriers(program, builder, views[k], carriers)


def post_regular(program: Program, builder: Builder, arguments: list[Any]) -> None:
    word, _, symbols, transitions, start, accepting = arguments
    if not are_small(program, builder, word):
        return
    layers = unroll([builder.values(view) for view in word], symbols, transitions, start, accepting)
    entering: dict[int, list[int]] = {}
    for position in range(len(word)):
        carriers: dict[int, list[int]] = {}
        arriving: dict[int, list[int]] = {}
        for node, moves in enumerate(layers[position]):
            program.clear()
            for symbol, head in moves:
                column = program.add_flow()
                program.add_to(column, 1)
                carriers.setdefault(symbol, []).append(column)
                arriving.setdefault(head, []).append(column)
            for column in entering.get(node, []):
                program.add_to(column, -1)
            program.between(position == 0, position == 0, FLOW)
        _post_carriers(program, builder, word[position], carriers)
        entering = arriving
