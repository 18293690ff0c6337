"""One process of the portfolio: it reports to the coordinator, and trades news over the board.

A clause may assume that the objective beats its author's best solution. So a solution goes to the
coordinator before it goes on the board, and a worker reads solutions after clauses. Then whatever
a worker proves, it proves against a solution that the coordinator is sure to get.
"""

from __future__ import annotations

import marshal
import os
from io import BufferedWriter

import cython

if not cython.compiled:
    from fzn_solver.engine.records import ACTIVITY, FALSE, NONE, TRUE, Bound
    from fzn_solver.native import i32, i64, vector
    from fzn_solver.parallel.board import Board
    from fzn_solver.parallel.cubes import Cubes
    from fzn_solver.parallel.records import (
        BEST,
        BOUND,
        FAILURES,
        LENGTH_BYTES,
        LITERALS,
        NO_PROOF,
        NODES,
        NOGOODS,
        PEAK_DEPTH,
        PROOF,
        PROPAGATIONS,
        RESTARTS,
        SOLUTION,
        TICKS,
        Cells,
    )
    from fzn_solver.reporting.checked import Checked
    from fzn_solver.search.tree import Tree

# The work between two exchanges of clauses and bounds.
EXCHANGE_TICKS = cython.declare(i64, 200_000)
EXCHANGE_TICKS_PER_VARIABLE = cython.declare(i64, 20)
IMPORTED_GLUE = cython.declare(i64, 8)  # at most: so it is kept for a while


class Worker(Checked):
    def __init__(self, first: Checked, board: Board, number: i32, pipe: BufferedWriter) -> None:
        # The coordinator counts the solutions, unless any single one will do.
        wanted = 1 if first.objective == NONE and first.wanted == 1 else 0
        Checked.__init__(self, first.terms, wanted)
        if not first.values.empty() and first.objective != NONE:  # from an earlier goal
            self.values, self.best, self.solutions = first.values, first.best, 1
        self.board: Board = board
        self.number: i32 = number
        self.pipe: BufferedWriter = pipe
        self.parent: int = os.getppid()
        self.tree: Tree
        self.cubes: Cubes | None = None  # none while it has a part of the solutions to itself
        self.due: i64 = 0  # the ticks of the next exchange
        self.announced: vector[i64] = self.engine.lb  # the root bounds that the others know
        self.clause: vector[i32]

    def attach(self, tree: Tree, cooperating: bool) -> None:
        self.tree = tree
        tree.analysis.sharing = cooperating
        if cooperating:
            self.cubes = Cubes(tree, self.board, self.number)

    def take_cube(self) -> None:
        if self.cubes is not None:
            self.cubes.take()

    def leave_cube(self) -> None:
        if self.cubes is not None:
            self.cubes.leave()
            if self.cubes.cube.empty():  # the others should hear of a refutation at once
                self.due = 0

    def send(self, kind: int, value: int, source: str, values: bytes = b"") -> None:
        message = marshal.dumps((kind, value, source, values))
        self.count()
        self.pipe.write(len(message).to_bytes(LENGTH_BYTES) + message)
        self.pipe.flush()

    def publish(self, source: str) -> None:
        cells = cython.cast(cython.p_char, self.model_values.data())
        self.send(SOLUTION, self.best, source, cells[: 8 * self.model_values.size()])
        self.board.post_solution(self.number, self.best, self.values.data())

    def on_bound(self, source: str) -> None:
        self.send(BOUND, self.bound, source)

    def conclude(self) -> None:
        if self.tree.complete:
            self.send(NO_PROOF if self.engine.leaned else PROOF, 0, "")

    def count(self) -> None:
        """Post this worker's statistics."""
        page = self.board.page(self.number)
        page[NODES], page[FAILURES] = self.tree.nodes, self.tree.failures
        page[RESTARTS], page[PROPAGATIONS] = self.tree.restarts, self.engine.propagations
        page[NOGOODS], page[LITERALS] = self.tree.analysis.conflicts, self.tree.analysis.literals
        page[PEAK_DEPTH], page[TICKS] = self.tree.peak_depth, self.engine.ticks

    def exchange(self) -> None:
        if self.engine.ticks >= self.due:
            pause = EXCHANGE_TICKS + EXCHANGE_TICKS_PER_VARIABLE * self.board.variables
            self.due = self.engine.ticks + pause
            if os.getppid() != self.parent:  # where the system cannot end us with the parent
                os._exit(1)
            self.count()
            if self.cubes is None:
                return
            self.give()
            for other in range(self.board.workers):
                if other != self.number:
                    self.board.copy_clauses(other)
                    self.take_clauses()
        for other in range(self.board.workers):
            self.take_solution(other)

    def give(self) -> None:
        """Post the new short clauses and root bounds, unless they may lean on artificial bounds."""
        engine, outbox = self.engine, cython.address(self.tree.analysis.outbox)
        at: i64 = 0
        while at < outbox[0].size() and not engine.leaned:
            self.board.post_clause(self.number, outbox[0].data() + at + 1, outbox[0][at].value)
            at += 1 + outbox[0][at].value
        outbox[0].clear()
        unit: vector[Bound] = vector[Bound]()
        for view in range(2 * self.board.variables):
            value = engine.trusted[view] if engine.artificial else engine.lb[view]
            if value > self.announced[view] and not engine.leaned:
                self.announced[view] = value
                unit.assign(1, Bound(value, view))
                self.board.post_clause(self.number, unit.data(), 1)

    def take_clauses(self) -> None:
        engine, cells = self.engine, self.board.copy.data()
        at: i64 = 0
        while at < self.board.copy.size():
            size, bounds = cells[at], cells + at + 1
            at += 1 + 2 * size
            if size == 1:
                self.announced[bounds[0]] = max(self.announced[bounds[0]], bounds[1])
                engine.impose(bounds[0], bounds[1])
            else:
                self.take_clause(bounds, size)

    def take_clause(self, bounds: Cells, size: i64) -> None:
        """Each bound is a view and a value."""
        engine = self.engine
        self.clause.clear()
        satisfied: bool = False
        for k in range(size):
            literal = engine.passing_literal(bounds[2 * k], bounds[2 * k + 1])
            satisfied = satisfied or literal == TRUE
            if literal != FALSE:
                self.clause.push_back(literal)
        if satisfied:
            return
        if self.clause.size() > 1:
            glue = min(self.clause.size(), IMPORTED_GLUE)
            added = engine.clauses.add(self.clause.data(), self.clause.size(), glue)
            engine.clauses.arena[added + ACTIVITY] = self.tree.analysis.conflicts >> 4
        else:
            bound = engine.meaning[FALSE if self.clause.empty() else self.clause[0]]
            engine.impose(bound.view, bound.value)

    def take_solution(self, other: i32) -> None:
        best: i64 = self.board.page(other)[BEST]
        if self.objective != NONE and best < self.best:
            self.best = best
            if self.board.copy_solution(other):
                self.values = self.board.copy
                self.solutions += 1
