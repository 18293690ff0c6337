"""The process that starts the workers and prints: it alone decides what is an improvement."""

from __future__ import annotations

import marshal
import os
import selectors
import signal
import sys

import cython

from fzn_solver.parallel.worker import Worker
from fzn_solver.reporting import terminal

if not cython.compiled:
    from collections.abc import Callable

    from fzn_solver.engine.interrupt import stop_requested
    from fzn_solver.engine.records import NONE
    from fzn_solver.native import i64
    from fzn_solver.parallel.board import Board
    from fzn_solver.parallel.records import (
        BOUND,
        FAILURES,
        LITERALS,
        NODES,
        NOGOODS,
        PEAK_DEPTH,
        PROOF,
        PROPAGATIONS,
        RESTARTS,
        SOLUTION,
        TICKS,
        address_of,
    )
    from fzn_solver.reporting.checked import Checked
    from fzn_solver.search.tree import Tree

PR_SET_PDEATHSIG = 1


class Coordinator:
    def __init__(self, incumbent: Checked, tree: Tree, count: int) -> None:
        self.incumbent: Checked = incumbent
        self.tree: Tree = tree  # it does no search here, and only holds the totals
        self.board: Board = Board(count, tree.engine.ladders.size())
        self.workers: dict[int, tuple[int, int, bytearray]] = {}  # by pipe: number, pid, unread
        self.selector: selectors.BaseSelector = selectors.PollSelector()
        self.ended: bool = False
        self.proved: bool = False
        # When all solutions are wanted, each worker has a part of them, and each must finish.
        self.unfinished: int = count if incumbent.objective == NONE and incumbent.wanted != 1 else 1
        self.leaned: bool = False  # whether a part was finished without a proof
        self.starved: list[int] = []  # the workers that ran out of memory
        self.last_death: str = ""

    def run(self, work: Callable[[Worker, int], None]) -> None:
        """Call `work` in each worker, and relay what they find until the search is over.

        Raises `CutShort` if workers were lost, and the others did not make up for it.
        """
        self.relay(work)
        answered = self.ended or 0 < self.incumbent.wanted <= self.incumbent.solutions
        if self.starved:
            loss = f"out of memory in {len(self.starved)} of {self.board.workers} workers"
            if not answered:
                raise terminal.CutShort(loss)
            _warn(f"{loss}; the answer is complete")
        elif not (answered or stop_requested):
            raise terminal.CutShort(f"no worker is left{self.last_death}")

    def relay(self, work: Callable[[Worker, int], None]) -> None:
        incumbent = self.incumbent
        if signal.getsignal(signal.SIGCHLD) == signal.SIG_IGN:  # inherited; `waitpid` would fail
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        try:
            for number in range(self.board.workers):
                self.start(number, work)
            incumbent.terms.builder.reporters.clear()  # their counts stay in the workers
            incumbent.terms.builder.reporters.append(self.figures)
            while self.workers and not (self.ended or stop_requested):
                self.listen(0.01)
                if 0 < incumbent.wanted <= incumbent.solutions:
                    return
            # The solution behind one worker's proof may still be in another's pipe.
            for _, pid, _ in self.workers.values():
                os.kill(pid, signal.SIGKILL)
            while self.listen(0):
                pass
            self.tree.complete = self.ended and not 0 < incumbent.wanted <= incumbent.solutions
            self.tree.engine.leaned = not self.proved
        finally:
            for pipe, (_, pid, _) in self.workers.items():
                os.kill(pid, signal.SIGKILL)
                os.close(pipe)
            for _, pid, _ in self.workers.values():
                if not stop_requested:  # a large process takes longer to go than a signal allows
                    os.waitpid(pid, 0)

    def start(self, number: int, work: Callable[[Worker, int], None]) -> None:
        parent = os.getpid()
        try:
            reading, writing = os.pipe()
            pid = os.fork()
        except OSError as error:
            terminal.end_if_out_of_memory(error)
            _warn(f"worker {number + 1} could not start: {error.strerror}")
            return
        if pid != 0:
            os.close(writing)
            self.workers[reading] = number, pid, bytearray()
            self.selector.register(reading, selectors.EVENT_READ)
            return
        terminal.become_child()
        try:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            _end_with(parent)
            for pipe in (reading, 1, *self.workers):
                os.close(pipe)
            worker = Worker(self.incumbent, self.board, number, os.fdopen(writing, "wb"))
            work(worker, number)
            worker.conclude()
            os._exit(0)
        except BrokenPipeError:
            pass
        except Exception as error:
            terminal.end_if_out_of_memory(error)
            _warn(f"worker {number + 1}: {type(error).__name__}: {error}")
        finally:
            os._exit(1)

    def listen(self, seconds: float) -> bool:
        """Handle what arrives within a time. Whether anything did."""
        ready = self.selector.select(seconds)
        self.count()
        for key, _ in ready:
            number, pid, unread = self.workers[key.fd]
            data = os.read(key.fd, 1 << 20)
            unread += data
            while len(unread) >= 8 + int.from_bytes(unread[:8]):
                end = 8 + int.from_bytes(unread[:8])
                self.handle(number, *marshal.loads(unread[8:end]))
                del unread[:end]
            if not data:
                self.selector.unregister(key.fd)
                os.close(key.fd)
                del self.workers[key.fd]
                self.note_end(number, os.waitpid(pid, 0)[1])
        return bool(ready)

    def note_end(self, number: int, wait_status: int) -> None:
        status = os.waitstatus_to_exitcode(wait_status)
        if terminal.ran_out_of_memory(wait_status):
            self.starved.append(number)
        elif status != 0 and not (self.ended or stop_requested):
            cause = f"signal {-status}" if status < 0 else f"status {status}"
            death = f"worker {number + 1} died ({cause})"
            if self.workers:
                _warn(f"{death}; {len(self.workers)} still running")
            else:
                self.last_death = f": {death}"

    def count(self) -> None:
        tree, board = self.tree, self.board
        tree.nodes, tree.failures = board.total(NODES), board.total(FAILURES)
        tree.restarts = board.total(RESTARTS)
        tree.engine.propagations, tree.engine.ticks = board.total(PROPAGATIONS), board.total(TICKS)
        tree.analysis.conflicts = board.total(NOGOODS)
        tree.analysis.literals = board.total(LITERALS)
        for worker in range(board.workers):
            tree.peak_depth = max(tree.peak_depth, board.page(worker)[PEAK_DEPTH])

    def figures(self) -> dict[str, object]:
        board = self.board
        return {"busiestTicks": max([board.page(worker)[TICKS] for worker in range(board.workers)])}

    def handle(self, number: int, kind: int, value: i64, source: str, values: bytes) -> None:
        incumbent = self.incumbent
        source = f"{source} (worker {number + 1})"
        if kind == BOUND:
            incumbent.raise_bound(value, source)
        elif kind != SOLUTION:
            self.unfinished -= 1
            self.ended = self.unfinished <= 0
            self.proved |= kind == PROOF and self.ended and not self.leaned
            self.leaned |= kind != PROOF and not self.ended
        elif not 0 < incumbent.wanted <= incumbent.solutions and (
            incumbent.objective == NONE or value < incumbent.best
        ):
            cells = address_of(values)
            for index in range(incumbent.model_values.size()):
                incumbent.model_values[index] = cells[index]
            incumbent.best = value
            incumbent.solutions += 1
            incumbent.check()
            incumbent.publish(source)


def _end_with(parent: int) -> None:
    """Have Linux kill this process when its parent goes, however that happens."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL), 0, 0, 0)
    if os.getppid() != parent:
        os._exit(1)


def _warn(message: str) -> None:
    terminal.remark(f"Warning: {message}")
