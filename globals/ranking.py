"""An order that is kept between calls, because few keys change from one to the next."""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import Keyed, i32, i64, keyed, sort, vector

MOST_MOVES = cython.declare(i64, 16)  # for each entry, before insertion gives way


def sort_again(entries: cython.pointer[Keyed], size: i64) -> i64:
    """Sort by insertion what is nearly in order, else in O(n log n). Returns the work done."""
    work = size
    for k in range(1, size):
        entry, at = entries[k], k
        while at > 0 and entries[at - 1].first > entry.first:
            entries[at] = entries[at - 1]
            at -= 1
        entries[at] = entry
        work += k - at
        if work > MOST_MOVES * size:
            sort(entries, cython.address(entries[size]))
            return 2 * work
    return work


class Ranking:
    """The items `0..size − 1`, each in `second`. Write its key to `first`, then `restore`."""

    def __init__(self, size: i32) -> None:
        self.entries: vector[Keyed]
        for item in range(size):
            self.entries.push_back(keyed(0, item))

    def restore(self) -> i64:
        return sort_again(self.entries.data(), self.entries.size())
