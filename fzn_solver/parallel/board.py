"""Memory that the workers share: a page each, for its best solution and its short clauses.

A page has one writer and no lock, so a worker that dies cannot block the others. A reader copies
first, then checks that the writer has not been there meanwhile.
"""

from __future__ import annotations

import mmap

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ENDLESS, Bound
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parallel.records import (
        BEST,
        PAGE_HEADER,
        RING,
        RING_MARGIN,
        VERSION,
        WRITTEN,
        Cells,
        address_of,
        fence,
    )


class Board:
    def __init__(self, workers: i32, variables: i32) -> None:
        self.workers: i32 = workers
        self.variables: i32 = variables  # those made after the fork differ between workers
        self.page_size: i64 = PAGE_HEADER + variables + RING
        self.memory: object = mmap.mmap(-1, 8 * workers * self.page_size)
        self.cells: Cells = address_of(self.memory)
        for worker in range(workers):
            self.page(worker)[BEST] = ENDLESS
        # Private to each process.
        self.read_up_to: vector[i64]  # by worker: a place in its ring
        self.read_up_to.resize(workers, 0)
        self.copy: vector[i64]  # what `copy_solution` or `copy_clauses` read last

    def page(self, worker: i32) -> Cells:
        return self.cells + worker * self.page_size

    def total(self, cell: i32) -> i64:
        total: i64 = 0
        for worker in range(self.workers):
            total += self.page(worker)[cell]
        return total

    def post_solution(self, worker: i32, objective: i64, values: Cells) -> None:
        page = self.page(worker)
        page[VERSION] += 1  # odd while the values are half written
        fence()
        for variable in range(self.variables):
            page[PAGE_HEADER + variable] = values[variable]
        page[BEST] = objective
        fence()
        page[VERSION] += 1

    def copy_solution(self, worker: i32) -> bool:
        """False if the worker was writing meanwhile."""
        page = self.page(worker)
        version: i64 = page[VERSION]
        fence()
        self.copy.resize(self.variables)
        for variable in range(self.variables):
            self.copy[variable] = page[PAGE_HEADER + variable]
        fence()
        return version & 1 == 0 and version == page[VERSION]

    def post_clause(self, worker: i32, bounds: cython.pointer[Bound], size: i64) -> None:
        """Post a short clause: one of these bounds holds."""
        for k in range(size):
            if bounds[k].view >> 1 >= self.variables:
                return
        page = self.page(worker)
        ring, at = page + PAGE_HEADER + self.variables, page[WRITTEN]
        ring[at % RING] = size
        for k in range(size):
            ring[(at + 1 + 2 * k) % RING] = bounds[k].view
            ring[(at + 2 + 2 * k) % RING] = bounds[k].value
        fence()
        page[WRITTEN] = at + 1 + 2 * size

    def copy_clauses(self, worker: i32) -> None:
        """Copy a worker's new clauses; none, if it has lapped us or nearly so."""
        page = self.page(worker)
        ring = page + PAGE_HEADER + self.variables
        first, end = self.read_up_to[worker], page[WRITTEN]
        fence()
        self.read_up_to[worker] = end
        self.copy.clear()
        for at in range(first, min(end, first + RING)):
            self.copy.push_back(ring[at % RING])
        fence()
        if page[WRITTEN] - first > RING - RING_MARGIN:
            self.copy.clear()
