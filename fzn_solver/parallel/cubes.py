"""Splits a proof between workers: each assumes its own side of a few active literals, a *cube*.

A worker that refutes its cube passes that on as a clause, and proposes a new split, which all take
up. Cubes are only assumptions, so a half-read or stale one can cost time, and never an answer.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.engine.engine import Engine
    from fzn_solver.engine.records import NONE, Bound
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.parallel.board import Board
    from fzn_solver.parallel.records import MOST_SPLITS, SPLIT, SPLIT_NUMBER
    from fzn_solver.search.guided import values_left
    from fzn_solver.search.tree import Tree

CANDIDATES = 64  # from the top of the activities
PATIENCE = 20_000_000  # ticks, and half the work so far, before a split is given up


class Cubes:
    def __init__(self, tree: Tree, board: Board, number: i32) -> None:
        self.tree: Tree = tree
        self.engine: Engine = tree.engine
        self.board: Board = board
        self.number: i32 = number
        self.depth: i32 = 0  # the literals in a cube
        while 1 << self.depth < board.workers and self.depth < MOST_SPLITS:
            self.depth += 1
        self.split: i64 = 0  # the number of the one in use
        self.due: i64 = 0  # the ticks at which it is given up
        self.cube: vector[Bound]

    def take(self) -> None:
        """At the root: assume this worker's cube of the newest split."""
        board, engine = self.board, self.engine
        newest: i32 = 0
        for worker in range(board.workers):
            if board.page(worker)[SPLIT_NUMBER] > board.page(newest)[SPLIT_NUMBER]:
                newest = worker
        if board.page(newest)[SPLIT_NUMBER] > self.split:
            self.read(newest)
        if not self.is_open() or engine.ticks > self.due:
            self.propose()
        self.tree.assumptions.replace(self.cube)
        self.tree.assumptions.core.clear()

    def leave(self) -> None:
        """After the dive. If that refuted the cube, send the core to the others as a clause."""
        assumptions, outbox = self.tree.assumptions, cython.address(self.tree.analysis.outbox)
        assumptions.clear()
        if not assumptions.core.empty():
            outbox[0].push_back(Bound(assumptions.core.size(), NONE))
            for bound in assumptions.core:
                outbox[0].push_back(Bound(1 - bound.value, bound.view ^ 1))
            self.cube.clear()

    def is_open(self) -> bool:
        lb = self.engine.lb.data()
        for bound in self.cube:
            if not lb[bound.view] < bound.value <= -lb[bound.view ^ 1]:
                return False
        return not self.cube.empty()

    def read(self, worker: i32) -> None:
        """Take up a worker's split. The bits of our own number choose the sides."""
        page = self.board.page(worker)
        self.split = page[SPLIT_NUMBER]
        self.due = self.engine.ticks + PATIENCE + (self.engine.ticks >> 1)
        self.cube.clear()
        for k in range(self.depth):
            view, value = page[SPLIT + 2 * k], page[SPLIT + 2 * k + 1]
            self.cube.push_back(
                Bound(1 - value, view ^ 1) if self.number >> k & 1 else Bound(value, view)
            )

    def propose(self) -> None:
        page = self.board.page(self.number)
        self.cube.clear()
        for k in range(self.depth):
            atom = self.best_atom()
            if atom == NONE:
                self.cube.clear()
                return
            self.cube.push_back(self.engine.meaning[2 * atom])
            page[SPLIT + 2 * k], page[SPLIT + 2 * k + 1] = self.cube[k].view, self.cube[k].value
        page[SPLIT_NUMBER] = self.split + 1
        self.read(self.number)

    def best_atom(self) -> i32:
        """An active one that all workers know, and that cuts its domain near the middle."""
        engine, activity = self.engine, self.engine.activity
        best: i32 = NONE
        most: f64 = 0.0
        for k in range(min(activity.heap.size(), CANDIDATES)):
            atom = activity.heap[k]
            bound = engine.meaning[2 * atom]
            is_new: bool = engine.truth[2 * atom] == 0 and bound.view >> 1 < self.board.variables
            for taken in self.cube:
                is_new = is_new and taken.view != bound.view
            below: f64 = values_left(engine, 2 * atom + 1)
            above: f64 = values_left(engine, 2 * atom)
            score = activity.score[atom] * min(below, above) / (below + above)
            if is_new and score > most:
                best, most = atom, score
        return best
