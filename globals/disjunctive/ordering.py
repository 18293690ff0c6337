"""A literal for each order of two tasks. Clauses learnt on these outlive any particular times."""

from __future__ import annotations

import cython

from fzn_solver.globals.derived import end_of

if not cython.compiled:
    from fzn_solver.engine.builder import Builder
    from fzn_solver.engine.records import FALSE, TRUE
    from fzn_solver.native import i32, i64, vector


class Orderings:
    """Two tasks whose `active` literals hold must not overlap."""

    def __init__(
        self, builder: Builder, starts: list[int], durations: list[int], active: list[int]
    ) -> None:
        self.builder: Builder = builder
        self.known: dict[tuple[int, ...], int] = builder.shared("orderings")
        self.start: vector[i32]
        self.duration: vector[i32]
        self.active: vector[i32]
        self.end: vector[i32]  # a task ends at this view plus `offset`
        self.offset: vector[i64]
        for i in range(len(starts)):
            end, offset = end_of(builder, starts[i], durations[i])
            self.start.push_back(starts[i])
            self.duration.push_back(durations[i])
            self.active.push_back(active[i])
            self.end.push_back(end)
            self.offset.push_back(offset)

    def before(self, i: i32, j: i32) -> i32:
        """Keep two tasks apart. Returns a literal which implies that `i` ends before `j` starts."""
        if i == j:
            return FALSE
        if self.surely_before(i, j):
            return TRUE
        if self.surely_before(j, i):
            return FALSE
        key = self.key(i, j)
        if key not in self.known:
            self.add_pair(i, j)
        return self.known[key]

    def key(self, i: i32, j: i32) -> tuple[int, ...]:
        start, duration, active = self.start.data(), self.duration.data(), self.active.data()
        return start[i], duration[i], active[i], start[j], duration[j], active[j]

    def surely_before(self, i: i32, j: i32) -> bool:
        builder = self.builder
        return (
            builder.upper(self.end[i]) + self.offset[i] <= builder.lower(self.start[j])
            and builder.is_bounded(self.end[i])
            and builder.is_bounded(self.start[j])
        )

    def add_pair(self, i: i32, j: i32) -> None:
        builder = self.builder
        both_active = [self.active[i], self.active[j]]
        first = builder.defined(
            both_active, ([(1, self.end[i]), (-1, self.start[j])], -self.offset[i])
        )
        second: i32 = first ^ 1
        if self.active[i] != TRUE or self.active[j] != TRUE:
            # Exactly one holds if both tasks are active, and neither otherwise.
            second = builder.defined([*both_active, first ^ 1])
            builder.add_clause([self.active[i] ^ 1, self.active[j] ^ 1, first, second])
            builder.add_binary(first ^ 1, second ^ 1)
            for active in (self.active[i], self.active[j]):
                builder.add_binary(first ^ 1, active)
                builder.add_binary(second ^ 1, active)
        builder.add_precedence(self.end[i], self.start[j], self.offset[i], first)
        builder.add_precedence(self.end[j], self.start[i], self.offset[j], second)
        self.known[self.key(i, j)] = first
        self.known[self.key(j, i)] = second
