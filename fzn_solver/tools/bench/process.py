"""Run a command against the clock, and leave none of its processes behind."""

import contextlib
import os
import signal
import subprocess
import tempfile
import threading
import time
from concurrent.futures import CancelledError
from dataclasses import dataclass
from pathlib import Path

import psutil

GRACE = 1.0  # seconds past the limit in which output still counts; MiniZinc allows the same
PATIENCE = 2.0  # further seconds until the command is stopped
POLL = 0.1  # seconds between two looks at `interrupted`
CLEAN_UP = 0.5  # seconds between asking a command to end and killing it
LONGEST_CAUSE = 300  # characters

# Set it to abandon every command that this process is running.
interrupted = threading.Event()


@dataclass(frozen=True)
class Written:
    whole: str
    timely: str  # the part that was written within the limit and its grace

    @classmethod
    def of(cls, data: bytes, timely_size: int) -> "Written":
        return cls(data.decode(errors="replace"), data[:timely_size].decode(errors="replace"))


@dataclass(frozen=True)
class Outcome:
    seconds: float
    output: Written
    file: Written
    error: str  # empty if the command ended by itself and without fault


def run_limited(command: list[str], limit: float, file: Path = Path(os.devnull)) -> Outcome:
    """`file` is one that exists, and that the command may write to besides its standard output."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.monotonic()
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, start_new_session=True
        )
        # `wait` with a timeout polls, which would add up to 50 ms to the measured time.
        waiter = threading.Thread(target=process.wait)
        waiter.start()
        try:
            wait_until(waiter, start + limit + GRACE)
            output_size, file_size = os.fstat(output.fileno()).st_size, file.stat().st_size
            wait_until(waiter, start + limit + GRACE + PATIENCE)
            seconds = time.monotonic() - start
            hung = waiter.is_alive()
        finally:
            process.terminate()  # lets MiniZinc delete its temporary files
            waiter.join(CLEAN_UP)
            kill_session(process.pid)
            waiter.join()
        output.seek(0)
        errors.seek(0)
        return Outcome(
            seconds,
            Written.of(output.read(), output_size),
            Written.of(file.read_bytes(), file_size),
            "killed: it ran past its limit" if hung else failure(process.returncode, errors.read()),
        )


def wait_until(waiter: threading.Thread, deadline: float) -> None:
    while waiter.is_alive() and (left := deadline - time.monotonic()) > 0:
        if interrupted.is_set():
            raise CancelledError
        waiter.join(min(left, POLL))


def kill_session(leader: int) -> None:
    """MiniZinc gives the solver a process group of its own, so only the session holds them all."""
    for pid in psutil.pids():
        with contextlib.suppress(ProcessLookupError, PermissionError):
            if pid and os.getsid(pid) == leader:
                os.kill(pid, signal.SIGKILL)


def failure(exit_code: int, errors: bytes) -> str:
    """Sum up a failed command in one line."""
    if exit_code == 0:
        return ""
    lines = [line for line in errors.decode(errors="replace").splitlines() if line.strip()]
    lines = [line for line in lines if not line.startswith("Warning")] or lines
    causes = [line for line in lines if "error" in line.lower() or "exception" in line.lower()]
    cause = " ".join(" ".join(causes[:2] or lines[:1]).split())
    ending = f"exit code {exit_code}" if exit_code > 0 else f"killed by {signal_name(-exit_code)}"
    return f"{ending}: {cause[:LONGEST_CAUSE]}".removesuffix(": ")


def signal_name(number: int) -> str:
    return signal.Signals(number).name if number in set(signal.Signals) else f"signal {number}"
