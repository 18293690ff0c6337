"""`pycumul chart`: run MiniZinc with this solver and `--gantt`, and wait for the picture."""

import argparse
import math
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

from fzn_solver.options import UsageError
from fzn_solver.tools.arguments import add_driver, seconds
from fzn_solver.tools.charts.target import obstacle, resolve
from fzn_solver.tools.configuration import write_configuration

DEFAULT_SECONDS = 60


def add_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("model", type=Path, metavar="MODEL", help="a .mzn file")
    add("data", type=Path, nargs="*", metavar="DATA", help=".dzn or .json files")
    add("-o", "--out", metavar="FILE", help="an .svg or .png file (default: the model's name.svg)")
    add(
        "--time-limit",
        type=seconds,
        default=DEFAULT_SECONDS,
        metavar="SECONDS",
        help=f"draw the best schedule found in this time (default: {DEFAULT_SECONDS})",
    )
    add("-D", action="append", default=[], dest="values", metavar="DATA", help="as in n=5")
    add("-I", action="append", default=[], dest="folders", metavar="DIR", help="included files")
    add("-p", type=int, default=1, dest="processes", metavar="N", help="search with N processes")
    add_driver(command)


def run(options: argparse.Namespace) -> None:
    target = options.out or f"{options.model.stem}.svg"
    if problem := obstacle(target):
        raise UsageError(f"{target}: {problem}")
    if options.processes < 1:
        raise UsageError("-p must be at least 1")
    if not shutil.which(options.minizinc):
        raise UsageError(f"cannot find {options.minizinc}: put MiniZinc on PATH, or use --minizinc")
    files = [options.model, *options.data]
    for file in files:
        file.stat()  # a missing file gets our message, and not MiniZinc's help
    before = version_of(target)
    with tempfile.TemporaryDirectory(prefix="pycumul-") as folder:
        solver = write_configuration(Path(folder), private=True)
        command = [options.minizinc, "--solver", str(solver)]
        command += ["-f", "-p", str(options.processes), "--gantt", target]
        command += ["--solver-time-limit", str(math.ceil(options.time_limit * 1000))]
        command += [word for value in options.values for word in ("-D", value)]
        command += [word for path in options.folders for word in ("-I", path)]
        run_to_the_end([*command, *map(str, files)])
    if version_of(target) == before:
        raise UsageError(f"{target} was not written: there is no schedule to draw")
    print(f"Wrote {target}")


def version_of(path: str) -> tuple[int, int] | None:
    """Something that changes whenever the file is written."""
    try:
        status = os.stat(resolve(path))
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_mtime_ns


def run_to_the_end(command: list[str]) -> None:
    """The process that draws may outlive MiniZinc. All inherit a pipe, which ends with the last."""
    reader, writer = os.pipe()
    with open(reader, "rb") as pipe:
        try:
            driver = subprocess.Popen(command, pass_fds=[writer], start_new_session=True)
        finally:
            os.close(writer)
        try:
            pipe.read()
        except KeyboardInterrupt:
            driver.send_signal(signal.SIGINT)  # the best schedule so far is still drawn
            pipe.read()
    driver.wait()
