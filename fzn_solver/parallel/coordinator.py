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
        LENGTH_BYTES,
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
POLL_SECONDS = 0.01  # between two looks at the time limit and the signals
READ_BYTES = 1 << 20


class Child:
    """A worker, as the coordinator sees it."""

    def __init__(self, number: int, pid: int) -> None:
        self.number = number
        self.pid = pid
        self.unread = bytearray()  # from its pipe: the start of a message


class Coordinator:
    def __init__(self, incumbent: Checked, tree: Tree, count: int) -> None:
        self.incumbent: Checked = incumbent
        self.tree: Tree = tree  # it does no search here, and only holds the totals
        self.board: Board = Board(count, tree.engine.ladders.size())
        self.workers: dict[int, Child] = {}  # by pipe
        self.selector: selectors.BaseSelector = selectors.PollSelector()
        self.ended: bool = False  # whether the search space is exhausted
        self.proved: bool = False
        # When all solutions are wanted, each worker has a part of them, and each must finish.
        self.unfinished: i64 = count if incumbent.objective == NONE and incumbent.wanted != 1 else 1
        self.leaned: bool = False  # whether a part was finished without a proof
        self.starved: list[int] = []  # the workers that ran out of memory
        self.last_death: str = ""

    def run(self, work: Callable[[Worker, int], None]) -> None:
        """Call `work` in each worker, and relay what they find until the search is over.

        Raises `CutShort` if workers were lost, and the others did not make up for it.
        """
        self.relay(work)
        answered = self.ended or self.has_enough()
        if self.starved:
            loss = f"out of memory in {len(self.starved)} of {self.board.workers} workers"
            if not answered:
                raise terminal.CutShort(loss)
            _warn(f"{loss}; the answer is complete")
        elif not (answered or stop_requested):
            raise terminal.CutShort(f"no worker is left{self.last_death}")

    def has_enough(self) -> bool:
        return 0 < self.incumbent.wanted <= self.incumbent.solutions

    def relay(self, work: Callable[[Worker, int], None]) -> None:
        if signal.getsignal(signal.SIGCHLD) == signal.SIG_IGN:  # inherited; `waitpid` would fail
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        try:
            for number in range(self.board.workers):
                self.start(number, work)
            # The other reporters' counts stay in the workers.
            self.incumbent.terms.builder.reporters[:] = [self.figures]
            while self.workers and not (self.ended or stop_requested):
                self.listen(POLL_SECONDS)
                if self.has_enough():
                    return
            # The solution behind one worker's proof may still be in another's pipe.
            for child in self.workers.values():
                os.kill(child.pid, signal.SIGKILL)
            while self.listen(0):
                pass
            self.tree.complete = self.ended and not self.has_enough()
            self.tree.engine.leaned = not self.proved
        finally:
            for pipe, child in self.workers.items():
                os.kill(child.pid, signal.SIGKILL)
                os.close(pipe)
            for child in self.workers.values():
                if not stop_requested:  # a large process takes longer to go than a signal allows
                    os.waitpid(child.pid, 0)

    def start(self, number: int, work: Callable[[Worker, int], None]) -> None:
        """Fork a worker. Only the coordinator returns."""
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
            self.workers[reading] = Child(number, pid)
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
            child = self.workers[key.fd]
            data = os.read(key.fd, READ_BYTES)
            child.unread += data
            self.read_messages(child.number, child.unread)
            if not data:
                self.selector.unregister(key.fd)
                os.close(key.fd)
                del self.workers[key.fd]
                self.note_exit(child.number, os.waitpid(child.pid, 0)[1])
        return bool(ready)

    def read_messages(self, number: int, unread: bytearray) -> None:
        """Handle and remove those that have arrived whole."""
        while len(unread) >= (end := LENGTH_BYTES + int.from_bytes(unread[:LENGTH_BYTES])):
            kind, value, source, values = marshal.loads(unread[LENGTH_BYTES:end])
            del unread[:end]
            source = f"{source} (worker {number + 1})"
            if kind == SOLUTION:
                self.take_solution(value, source, values)
            elif kind == BOUND:
                self.incumbent.raise_bound(value, source)
            else:
                self.note_finish(kind == PROOF)

    def take_solution(self, objective: i64, source: str, values: bytes) -> None:
        incumbent = self.incumbent
        if self.has_enough() or (incumbent.objective != NONE and objective >= incumbent.best):
            return
        cells = address_of(values)
        for index in range(incumbent.model_values.size()):
            incumbent.model_values[index] = cells[index]
        incumbent.best = objective
        incumbent.solutions += 1
        incumbent.check()
        incumbent.publish(source)

    def note_finish(self, is_proof: bool) -> None:
        """A worker has exhausted the search space, or its part of an enumeration."""
        self.unfinished -= 1
        self.ended = self.unfinished <= 0
        if self.ended:
            self.proved |= is_proof and not self.leaned
        else:
            self.leaned |= not is_proof

    def note_exit(self, number: int, wait_status: int) -> None:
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
        """Add up the workers' statistics."""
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


def _end_with(parent: int) -> None:
    """Have Linux kill this process when its parent goes, however that happens."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL), 0, 0, 0)
    if os.getppid() != parent:
        os._exit(1)


def _warn(message: str) -> None:
    terminal.remark(f"Warning: {message}")
