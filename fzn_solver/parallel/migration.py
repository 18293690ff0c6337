"""Lets the workers' heuristics share their pools of schedules, over a board of their own.

Each worker's page holds its latest good schedule. One that nobody took in time is simply lost.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from fzn_solver.native import f64, i32, i64, vector
    from fzn_solver.parallel.board import Board
    from fzn_solver.parallel.records import VERSION
    from fzn_solver.scheduling.heuristic import Exchange, Heuristic
    from fzn_solver.search.portfolio import Strategy

# The heuristics that keep a pool. Each trades with its own kind, whose costs mean the same.
KINDS = ("population", "windows", "tabu", "annealing")


class Migration:
    """Made before the workers part ways."""

    def __init__(self, workers: int, tasks: int) -> None:
        self.boards: dict[str, Board] = {kind: Board(workers, 1 + 2 * tasks) for kind in KINDS}

    def connect(self, strategies: list[Strategy], worker: int) -> list[Route]:
        routes = []
        for strategy in strategies:
            if isinstance(strategy, Heuristic):
                heuristic: Heuristic = strategy
                board = self.boards[heuristic.name]
                heuristic.exchange = route = Route(board, worker, heuristic.picture.size)
                routes.append(route)
        return routes


class Route(Exchange):
    """A schedule travels as its starts, its modes and the bits of its cost."""

    def __init__(self, board: Board, worker: i32, tasks: i32) -> None:
        self.board: Board = board
        self.worker: i32 = worker
        self.seen: vector[i64]  # by worker: the version of its page
        self.seen.resize(board.workers, 0)
        self.received: i64 = 0
        self.start.resize(tasks)
        self.mode.resize(tasks)

    def send(self, cost: f64, start: cython.pointer[i64], mode: cython.pointer[i32]) -> None:
        tasks = self.start.size()
        cells: vector[i64] = vector[i64]()
        cells.resize(self.board.variables)
        for task in range(tasks):
            cells[task], cells[tasks + task] = start[task], mode[task]
        cython.cast(cython.p_double, cells.data())[2 * tasks] = cost
        self.board.post_solution(self.worker, 0, cells.data())

    def receive(self) -> bool:
        board, tasks = self.board, self.start.size()
        for other in range(board.workers):
            version: i64 = board.page(other)[VERSION]
            if other != self.worker and version != self.seen[other] and board.copy_solution(other):
                self.seen[other] = version
                self.received += 1
                for task in range(tasks):
                    self.start[task], self.mode[task] = board.copy[task], board.copy[tasks + task]
                self.cost = cython.cast(cython.p_double, board.copy.data())[2 * tasks]
                return True
        return False
