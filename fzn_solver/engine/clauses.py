"""Clauses, and unit propagation by two watched literals with blockers.

A clause watches its first two literals. While it is a reason, the literal that it implied is first.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.records import (
        ACTIVITY,
        BINARY,
        CLAUSE,
        DELETED,
        GLUE,
        HEADER,
        NONE,
        PERMANENT,
        RESUME,
        SIZE,
        Watch,
    )
    from fzn_solver.engine.store import Store
    from fzn_solver.native import i32, i64, vector


class Clauses:
    def __init__(self, store: Store) -> None:
        self.store: Store = store
        self.arena: vector[i32]  # clause after clause; records.pxd has the layout
        self.watches: vector[vector[Watch]]  # by literal: the clauses to visit when it is false
        self.learnts: vector[i32]  # oldest first
        self.garbage: i64 = 0  # cells of the arena that deleted clauses still fill

    def add_binary(self, first: i32, second: i32) -> None:
        """Add a clause of two literals for good."""
        if self.watches.size() < self.store.truth.size():
            self.watches.resize(self.store.truth.size())
        self.watches[first].push_back(Watch(second, NONE))
        self.watches[second].push_back(Watch(first, NONE))

    def add(self, literals: cython.pointer[i32], size: i32, glue: i32) -> i32:
        clause: i32 = self.arena.size()
        self.arena.push_back(size)
        self.arena.push_back(glue)
        self.arena.push_back(0)  # ACTIVITY
        self.arena.push_back(2)  # RESUME: the first literal that is not watched
        for k in range(size):
            self.arena.push_back(literals[k])
        if self.watches.size() < self.store.truth.size():
            self.watches.resize(self.store.truth.size())
        self.watch(clause)
        if glue != PERMANENT:
            self.learnts.push_back(clause)
        return clause

    def watch(self, clause: i32) -> None:
        first, second = self.arena[clause + HEADER], self.arena[clause + HEADER + 1]
        self.watches[first].push_back(Watch(second, clause))
        self.watches[second].push_back(Watch(first, clause))

    def remove(self, clause: i32) -> None:
        """Delete one clause at once. To delete many, mark them DELETED and `compact`."""
        for k in range(2):
            watches = cython.address(self.watches[self.arena[clause + HEADER + k]])
            at = watches[0].size() - 1
            while watches[0][at].clause != clause:
                at -= 1
            watches[0][at] = watches[0].back()
            watches[0].pop_back()
        self.arena[clause + GLUE] = DELETED
        self.garbage += HEADER + self.arena[clause + SIZE]

    def propagate(self) -> bool:
        store = self.store
        done: i64 = 0
        while done < store.fresh.size():
            falsified = store.fresh[done] ^ 1
            done += 1
            if falsified >= self.watches.size() or self.watches[falsified].empty():
                continue
            if not self.visit(falsified):
                return False
        store.ticks += done
        store.fresh.clear()
        return True

    def visit(self, falsified: i32) -> bool:
        """Find each clause that watches a false literal another watch, or propagate it."""
        truth, arena = self.store.truth.data(), self.arena.data()
        meaning = self.store.meaning.data()
        watches = self.watches[falsified].data()
        count = self.watches[falsified].size()
        ticks = count
        kept: i64 = 0
        at: i64 = 0
        consistent: bool = True
        while at < count and consistent:
            watch = watches[at]
            at += 1
            watches[kept] = watch
            kept += 1
            if truth[watch.blocker] > 0:
                continue
            if watch.clause == NONE:
                bound = meaning[watch.blocker]
                consistent = self.store.assign(bound.view, bound.value, BINARY, falsified ^ 1)
                continue
            ticks += 8
            literals = arena + watch.clause + HEADER
            other: i32 = literals[0] ^ literals[1] ^ falsified
            watches[kept - 1].blocker = other
            if truth[other] > 0:
                continue
            # Going round from where we left off keeps a long clause linear (Gent 2013).
            size, resume = arena[watch.clause + SIZE], arena[watch.clause + RESUME]
            k: i32 = resume
            while k < size and truth[literals[k]] < 0:
                k += 1
            if k == size:
                k = 2
                while k < resume and truth[literals[k]] < 0:
                    k += 1
                k = size if k == resume else k
            if k < size:
                arena[watch.clause + RESUME] = k
            if k == size:
                literals[0], literals[1] = other, falsified
                bound = meaning[other]
                consistent = self.store.assign(bound.view, bound.value, CLAUSE, watch.clause)
            elif truth[literals[k]] > 0:
                watches[kept - 1].blocker = literals[k]
            else:
                literals[0], literals[1], literals[k] = other, literals[k], falsified
                self.watches[literals[1]].push_back(Watch(other, watch.clause))
                kept -= 1
        while at < count:
            watches[kept] = watches[at]
            kept += 1
            at += 1
        self.watches[falsified].resize(kept)
        self.store.ticks += ticks
        return consistent

    def explain(self, clause: i32) -> None:
        meaning = self.store.meaning.data()
        literals = self.arena.data() + clause + HEADER
        for k in range(1, self.arena[clause + SIZE]):
            self.store.reason.push_back(meaning[literals[k] ^ 1])

    def satisfied(self, clause: i32) -> bool:
        for k in range(self.arena[clause + SIZE]):
            if self.store.truth[self.arena[clause + HEADER + k]] > 0:
                return True
        return False

    def compact(self) -> None:
        """Close the holes that DELETED clauses leave. Reasons above the root must not be."""
        store = self.store
        for literal in range(self.watches.size()):
            kept: i64 = 0
            for watch in self.watches[literal]:
                if watch.clause == NONE:
                    self.watches[literal][kept] = watch
                    kept += 1
            self.watches[literal].resize(kept)
            if kept == 0:
                self.watches[literal].shrink_to_fit()
        old: vector[i32] = vector[i32]()
        old.swap(self.arena)
        self.arena.reserve(old.size())
        self.learnts.clear()
        self.garbage = 0
        clause: i32 = 0
        while clause < old.size():
            size = old[clause + SIZE]
            if old[clause + GLUE] != DELETED:
                moved = self.add(old.data() + clause + HEADER, size, old[clause + GLUE])
                self.arena[moved + ACTIVITY] = old[clause + ACTIVITY]
                old[clause + ACTIVITY] = moved  # a forwarding address for the trail
            clause += HEADER + size
        if store.level > 0:
            for position in range(store.marks[0].trail, store.trail.size()):
                if store.trail[position].cause == CLAUSE:
                    store.trail[position].hint = old[store.trail[position].hint + ACTIVITY]
        store.ticks += old.size()
