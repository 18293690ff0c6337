"""Standard output, signals, the time limit and the end of memory.

A signal asks the search to stop, and it normally does at once. But a phase that cannot poll (a
large allocation, an import, a library call) must not cost the answer. So there are always *last
words* ready, and if the run has not ended after a short grace, the handler prints those and exits.

A failed allocation prints them too, on the spot. An exception would not do: compiled code cannot
pass one on, and Python needs memory to handle one.
"""

from __future__ import annotations

import errno
import os

import cython

if not cython.compiled:
    from fzn_solver.engine.interrupt import request_stop
    from fzn_solver.native import Text, i64
    from fzn_solver.reporting.allocation import Guard, catch_failed_allocations
    from fzn_solver.reporting.system import (
        SIGALRM,
        _exit,
        catch_stop_signals,
        is_broken_pipe,
        set_alarm,
        should_retry,
        write,
    )

# These are C integers, as the handlers may touch no Python object. Times are in microseconds.
GRACE = cython.declare(cython.int, 40_000)  # for the search to stop by itself
RETRY = cython.declare(cython.int, 2_000)  # while the last words are being changed
LINGER = cython.declare(cython.int, 10_000_000)  # for the work that follows them
PIPE_BYTES = cython.declare(cython.int, 16_000)  # that any pipe holds
NO_MEMORY = cython.declare(cython.int, 12)  # the exit status by which a child tells its parent

LONGEST_LIMIT = 1e8  # seconds; some systems refuse a longer timer
# How the dynamic linker says that there is no room for a module.
LINKER_WORDS = ("failed to map segment", "cannot map zero-fill", "annot allocate", "out of memory")

_last_words = b""
_text = _last_words  # its C pointer and length, for the handler
_size = 0
_stopping = False  # whether the search has been asked to stop
_busy = False  # the last words do not match what has been printed
_lingering = False  # whether the process has work to do after its last words
_lengthy = False  # whether a solution may not fit in a pipe
_spoken = False  # whether the handler has printed them
_guard = cython.declare(Guard)
_child = False  # whether another process does the printing


class CutShort(Exception):
    """The search cannot go on, for the reason given. Its solutions stand."""


class Stopped(Exception):
    """A signal or the time limit came before there was a search to stop."""


def _write_all(text: Text, size: i64) -> None:
    done: i64 = 0
    while done < size:
        written = write(1, text + done, size - done)
        if written < 0 and not should_retry():
            _exit(0 if is_broken_pipe() else 1)  # nobody is listening, or the disk is full
        done += max(written, 0)


def _on_signal(number: cython.int) -> None:
    global _spoken, _stopping
    if number != SIGALRM and _lengthy:
        # Once signalled, MiniZinc 2.6 waits for standard error before it empties our output.
        write(2, b"\n", 1)
    if not _stopping:
        _stopping = True
        request_stop(True)
        set_alarm(GRACE)
    elif number == SIGALRM and _busy:
        set_alarm(RETRY)
    elif number == SIGALRM:
        if not _spoken:
            _write_all(_text, _size)
        if _spoken or not _lingering:
            _exit(0)
        _spoken = True
        set_alarm(LINGER)


def _on_no_memory() -> None:
    global _busy, _stopping
    if _child:
        _exit(NO_MEMORY)
    _busy = _stopping = True
    set_alarm(0)
    # First, because MiniZinc may wait for standard error while a long solution fills the pipe.
    write(2, b"fzn-pycumul: out of memory\n", 27)
    if not _spoken:
        _write_all(_text, _size)
    _exit(1)


def watch_memory() -> None:
    """From now on, the first allocation that fails ends the run. To be called once."""
    catch_failed_allocations(cython.address(_guard), _on_no_memory)


def end_if_out_of_memory(error: BaseException) -> None:
    """End the run likewise for memory that the system or a library was refused."""
    if (
        isinstance(error, MemoryError)
        or (isinstance(error, OSError) and error.errno == errno.ENOMEM)
        or (isinstance(error, ImportError) and any([w in str(error) for w in LINKER_WORDS]))
    ):
        _on_no_memory()


def become_child() -> None:
    """After a fork: leave the last words to the parent, which asks `ran_out_of_memory`."""
    global _child
    _child = True


def ran_out_of_memory(wait_status: int) -> bool:
    exit_status: int = os.waitstatus_to_exitcode(wait_status)
    return exit_status == NO_MEMORY


def watch(seconds: float | None) -> None:
    """Stop on SIGINT or SIGTERM, or after a time."""
    catch_stop_signals(_on_signal)
    if seconds is not None:
        set_alarm(max(1, int(min(seconds, LONGEST_LIMIT) * 1e6)))


def linger() -> None:
    """Once the handler has printed the last words, allow some seconds more to reach `conclude`."""
    global _lingering
    _lingering = True


def say(text: bytes, last_words: bytes) -> None:
    """Print now, and set what is left to print if the run is cut off from here on."""
    global _busy, _last_words, _lengthy, _text, _size
    _lengthy |= len(text) + len(last_words) > PIPE_BYTES
    _busy = True
    if _spoken:  # what follows would rest on a solution that was never printed
        _exit(0)
    _write_all(text, len(text))
    _last_words = last_words
    _text, _size = last_words, len(last_words)
    _busy = False


def last_words() -> bytes:
    return _last_words


def remark(line: str) -> None:
    """Print a line on standard error. If nobody reads that, the answer still matters."""
    try:  # noqa: SIM105, as importing contextlib would slow the start
        os.write(2, f"{line}\n".encode(errors="backslashreplace"))
    except OSError:
        pass


def conclude(text: bytes) -> None:
    """Print the end of the output. No signal cuts the run off after this."""
    global _busy, _last_words, _size, _stopping
    _busy = _stopping = True
    _last_words, _size = b"", 0
    set_alarm(0)
    if not _spoken:
        _write_all(text, len(text))
