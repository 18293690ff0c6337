"""`pycumul explain`. Every `pycumul` command loads this file, so the solver is imported late."""

import argparse
import re
from pathlib import Path
from time import monotonic

from fzn_solver.tools.arguments import add_driver, seconds


def add_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("model", type=Path, metavar="MODEL", help="a .mzn file")
    add("data", nargs="*", type=Path, metavar="DATA", help=".dzn, .json or further .mzn files")
    add(
        "--better-than",
        type=number,
        metavar="VALUE",
        help="explain why the objective cannot beat this value",
    )
    add(
        "--time-limit",
        type=seconds,
        metavar="SECONDS",
        help="then print the smallest set so far, as Ctrl-C does",
    )
    add("-D", action="append", default=[], dest="assignments", metavar="DATA", help="as in n=5")
    add(
        "-I",
        action="append",
        default=[],
        type=Path,
        dest="folders",
        metavar="DIR",
        help="look for included files here too",
    )
    add("--quiet", action="store_true", help="show no progress")
    add_driver(command)


def number(text: str) -> str:
    """As it was typed, so that MiniZinc reads a decimal as it would in the model."""
    if not re.fullmatch(r"-?[0-9]{1,18}(\.[0-9]+)?", text):
        raise argparse.ArgumentTypeError(f"expected a number such as 42 or 7.5, not {text}")
    return text


def run(options: argparse.Namespace) -> None:
    started = monotonic()

    from fzn_solver.explaining.flattening import Question
    from fzn_solver.explaining.inquiry import Inquiry
    from fzn_solver.explaining.report import UNKNOWN
    from fzn_solver.reporting import terminal

    def log(line: str) -> None:
        if not options.quiet:
            terminal.remark(f"% {monotonic() - started:7.2f} s  {line}")

    def offer(text: str) -> None:
        terminal.say(b"", text.encode(errors="surrogateescape"))

    deadline = options.time_limit and started + options.time_limit
    question = Question(
        [options.model, *options.data],
        options.assignments,
        options.folders,
        options.better_than,
        options.minizinc,
        deadline,
    )
    inquiry = Inquiry(question, log, offer)
    text = UNKNOWN
    if guarded := inquiry.flatten():
        offer(UNKNOWN)
        terminal.watch(deadline and deadline - monotonic())
        text = inquiry.explain(guarded)
    terminal.conclude(text.encode(errors="surrogateescape"))
