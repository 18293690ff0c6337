"""`table`, as clauses on which unit propagation is domain consistent (Bacchus 2007).

Each row has a literal. A row implies its values, and a value implies one of its rows. A table of
two columns needs no row literals: a value implies one of its partners.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import Integer, Keyed, i32, i64, keyed, sort, vector


def table(builder: Builder, views: list[Integer], entries: list[Integer]) -> None:
    width: i64 = len(views)
    if width == 0 or len(entries) % width != 0:
        raise Refused("its entries do not fill rows of one or more columns")
    rows = _possible_rows(builder, views, entries)
    for column in range(width):
        values = sorted({row[column] for row in rows})
        builder.keep(views[column], [(value, value) for value in values])
    if builder.engine.infeasible or width == 1:
        return
    cells = cell_literals(builder, views, rows)
    chosen: vector[i32] = vector[i32]()
    if width > 2:
        chosen = row_literals(builder, cells, width)
    supports: vector[Keyed] = vector[Keyed]()  # a value's literal, and one that supports it
    for column in range(width):
        supports.clear()
        for k in range(cells.size() // width):
            cell = cells[k * width + column]
            if width > 2:
                builder.add_binary(chosen[k] ^ 1, cell)
            supports.push_back(keyed(cell, chosen[k] if width > 2 else cells[2 * k + 1 - column]))
        sort(supports.begin(), supports.end())
        at: i64 = 0
        while at < supports.size():
            cell = supports[at].first
            builder.clause.assign(1, cell ^ 1)
            while at < supports.size() and supports[at].first == cell:
                builder.clause.push_back(supports[at].second)
                at += 1
            builder.post_clause()


def _possible_rows(
    builder: Builder, views: list[Integer], entries: list[Integer]
) -> list[tuple[int, ...]]:
    """The distinct rows that fit the domains."""
    width = len(views)
    columns = [entries[column::width] for column in range(width)]
    rows = list(dict.fromkeys(zip(*columns, strict=True)))
    for column in range(width):
        view: i32 = views[column]
        if builder.is_bounded(view):
            low, high = builder.lower(view), builder.upper(view)
            lost = {
                value
                for value in set(columns[column])
                if not low <= value <= high or builder.engine.domains.in_gap(view, value)
            }
            if lost:
                rows = [row for row in rows if row[column] not in lost]
    return rows


def cell_literals(
    builder: Builder, views: list[Integer], rows: list[tuple[Integer, ...]]
) -> vector[i32]:
    width: i64 = len(views)
    cells: vector[i32] = vector[i32]()
    cells.resize(len(rows) * width)
    for column in range(width):
        values = [row[column] for row in rows]
        literals = {value: builder.equals(views[column], value) for value in sorted(set(values))}
        for k in range(len(values)):
            cells[k * width + column] = literals[values[k]]
    return cells


def row_literals(builder: Builder, cells: vector[i32], width: i64) -> vector[i32]:
    """A value that only one row has can stand for that row."""
    count = cells.size() // width
    chosen: vector[i32] = vector[i32]()
    chosen.resize(count, NONE)
    order: vector[Keyed] = vector[Keyed]()
    for column in range(width):
        order.clear()
        for row in range(count):
            order.push_back(keyed(cells[row * width + column], row))
        sort(order.begin(), order.end())
        for k in range(count):
            cell = order[k].first
            if (k == 0 or order[k - 1].first != cell) and (
                k == count - 1 or order[k + 1].first != cell
            ):
                chosen[order[k].second] = cell
    for row in range(count):
        if chosen[row] == NONE:
            chosen[row] = builder.boolean()
    return chosen
