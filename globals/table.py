"""`table`, as clauses on which unit propagation is domain consistent (Bacchus 2007).

Rows that differ only in one *free* column merge into a *group*, which has a literal. A group
implies its value in each column, or in the free column one of its values. A value implies one of
its groups. A value that only one group has can stand for it, so two columns need no new literal.

A table that lacks only a few scattered rows gets a clause against each of those instead.
"""

from __future__ import annotations

import cython

from fzn_solver.engine.builder import Refused

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import Integer, Keyed, i32, i64, keyed, sort, u8, u64, vector


def table(builder: Builder, views: list[Integer], entries: list[Integer]) -> None:
    if not views or len(entries) % len(views) != 0:
        raise Refused("its entries do not fill rows of one or more columns")
    encoding = Table(builder)
    encoding.read(views, entries)
    if not (builder.engine.infeasible or encoding.post_exceptions()):
        encoding.merge_rows()
        encoding.choose_literals()
        for column in range(encoding.width):
            encoding.post_supports(column)
        encoding.post_free_values()


class Table:
    def __init__(self, builder: Builder) -> None:
        self.builder: Builder = builder
        self.width: i32 = 0
        self.height: i32 = 0
        self.free: i32 = 0  # the column in which the rows of a group may differ
        self.cells: vector[i32]  # the literal of each value, row after row
        self.group: vector[i32]  # by row
        self.sizes: vector[i32]  # by group: how many rows it has
        self.chosen: vector[i32]  # by group: its literal
        self.order: vector[Keyed]  # whatever is being sorted

    def read(self, views: list[Integer], entries: list[Integer]) -> None:
        """Keep the rows that fit the domains, and the values that those rows have."""
        builder = self.builder
        self.width = len(views)
        width: i64 = self.width
        rows: vector[i64] = vector[i64]()  # where each begins
        for row in range(len(entries) // width):
            rows.push_back(row * width)
        for column in range(width):
            view: i32 = views[column]
            if builder.is_bounded(view):
                low, high = builder.lower(view), builder.upper(view)
                kept: i64 = 0
                for start in rows:
                    value: i64 = entries[start + column]
                    if low <= value <= high and not builder.engine.domains.in_gap(view, value):
                        rows[kept] = start
                        kept += 1
                rows.resize(kept)
        self.height = rows.size()
        self.cells.resize(rows.size() * width)
        for column in range(width):
            values = [entries[rows[row] + column] for row in range(self.height)]
            distinct = sorted(set(values))
            builder.keep(views[column], [(entry, entry) for entry in distinct])
            literals = {entry: builder.equals(views[column], entry) for entry in distinct}
            for row in range(self.height):
                self.cells[row * width + column] = literals[values[row]]

    def post_exceptions(self) -> bool:
        """Forbid the missing rows, unless they are many or two of them differ in only one column.

        A value then loses its last row only when all other columns are fixed, and a clause sees it.
        """
        places: vector[i64] = vector[i64]()  # by row: its number among all possible rows
        places.resize(self.height, 0)
        choices: vector[vector[i32]] = vector[vector[i32]]()  # by column: its values' literals
        choices.resize(self.width)
        count: i64 = 1
        for column in range(self.width):
            self.order.clear()
            for row in range(self.height):
                self.order.push_back(keyed(self.cells[row * self.width + column], row))
            sort(self.order.begin(), self.order.end())
            for entry in self.order:
                if choices[column].empty() or choices[column].back() != entry.first:
                    choices[column].push_back(entry.first)
                places[entry.second] += count * (choices[column].size() - 1)
            count *= choices[column].size()
            if count > 2 * self.height:  # more are missing than present
                return False
        missing: vector[u8] = vector[u8]()
        missing.resize(count, True)
        for place in places:
            missing[place] = False
        if has_neighbours(missing, choices):
            return False
        for place in range(count):
            if missing[place]:
                self.builder.clause.clear()
                rest: i64 = place
                for column in range(self.width):
                    self.builder.clause.push_back(
                        choices[column][rest % choices[column].size()] ^ 1
                    )
                    rest //= choices[column].size()
                self.builder.post_clause()
        return True

    def merge_rows(self) -> None:
        """Free the column that leaves the fewest groups."""
        hashes: vector[u64] = vector[u64]()  # by row: a sum over its cells
        hashes.resize(self.height, 0)
        for k in range(self.cells.size()):
            hashes[k // self.width] += scramble(k % self.width + scramble(self.cells[k]))
        fewest: i64 = self.height + 1
        for column in range(self.width):
            self.group_without(column, hashes.data())
            if self.sizes.size() < fewest:
                fewest, self.free = self.sizes.size(), column
        self.group_without(self.free, hashes.data())

    def group_without(self, free: i32, hashes: cython.pointer[u64]) -> None:
        """Group the rows that agree outside a column. Sorting by their hashes there joins them."""
        self.order.clear()
        for row in range(self.height):
            rest = hashes[row] - scramble(free + scramble(self.cells[row * self.width + free]))
            self.order.push_back(keyed(rest >> 1, row))
        sort(self.order.begin(), self.order.end())
        leader: vector[i32] = vector[i32]()  # by row: the first row of its group
        leader.resize(self.height)
        for k in range(self.height):
            row = self.order[k].second
            joins: bool = k > 0 and self.agree(row, self.order[k - 1].second, free)
            leader[row] = leader[self.order[k - 1].second] if joins else row
        self.group.resize(self.height)
        self.sizes.clear()
        for row in range(self.height):
            if leader[row] == row:
                self.group[row] = self.sizes.size()
                self.sizes.push_back(0)
            else:
                self.group[row] = self.group[leader[row]]
            self.sizes[self.group[row]] += 1

    def agree(self, row: i32, other: i32, free: i32) -> bool:
        cells, width = self.cells.data(), self.width
        for column in range(width):
            if column != free and cells[row * width + column] != cells[other * width + column]:
                return False
        return True

    def sort_column(self, column: i32) -> None:
        """Fill `order` with the distinct pairs of a value and a group that has it."""
        self.order.clear()
        for row in range(self.height):
            self.order.push_back(keyed(self.cells[row * self.width + column], self.group[row]))
        sort(self.order.begin(), self.order.end())
        order = self.order.data()
        kept: i32 = 1
        for k in range(1, self.height):
            if order[k].first != order[k - 1].first or order[k].second != order[k - 1].second:
                order[kept] = order[k]
                kept += 1
        self.order.resize(kept)

    def choose_literals(self) -> None:
        """Give each group the literal of a value that only it has, or else a new one."""
        self.chosen.assign(self.sizes.size(), NONE)
        for column in range(self.width):
            self.sort_column(column)
            order, last = self.order.data(), self.order.size() - 1
            for k in range(last + 1):
                cell, group = order[k].first, order[k].second
                if (
                    (k == 0 or order[k - 1].first != cell)
                    and (k == last or order[k + 1].first != cell)
                    and (column != self.free or self.sizes[group] == 1)
                ):
                    self.chosen[group] = cell
        for row in range(self.height):  # groups are numbered by their first rows
            if self.chosen[self.group[row]] == NONE:
                cells = self.cells.data() + row * self.width
                shared = [cells[k] for k in range(self.width) if k != self.free]
                self.chosen[self.group[row]] = self.builder.defined(shared)

    def post_supports(self, column: i32) -> None:
        builder = self.builder
        self.sort_column(column)
        if column != self.free:
            for entry in self.order:
                builder.add_binary(self.chosen[entry.second] ^ 1, entry.first)
        at: i64 = 0
        while at < self.order.size():
            cell = self.order[at].first
            builder.clause.assign(1, cell ^ 1)
            while at < self.order.size() and self.order[at].first == cell:
                builder.clause.push_back(self.chosen[self.order[at].second])
                at += 1
            builder.post_clause()

    def post_free_values(self) -> None:
        builder = self.builder
        self.order.clear()
        for row in range(self.height):
            self.order.push_back(keyed(self.group[row], self.cells[row * self.width + self.free]))
        sort(self.order.begin(), self.order.end())
        at: i64 = 0
        for group in range(self.chosen.size()):
            builder.clause.assign(1, self.chosen[group] ^ 1)
            for _ in range(self.sizes[group]):
                builder.clause.push_back(self.order[at].second)
                at += 1
            builder.post_clause()


def has_neighbours(missing: vector[u8], choices: vector[vector[i32]]) -> bool:
    """Whether two missing rows differ in only one column."""
    step: i64 = 1
    for column in range(choices.size()):
        size: i64 = choices[column].size()
        for place in range(missing.size()):
            for k in range(1, size - place // step % size if missing[place] else 0):
                if missing[place + k * step]:
                    return True
        step *= size
    return False


def scramble(bits: u64) -> u64:
    for _ in range(3):
        bits = (bits + 1) * 1_597_334_677
        bits ^= bits >> 29
    return bits
