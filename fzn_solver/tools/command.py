"""The `pycumul` command."""

import argparse
import signal
import sys
from pathlib import Path

from fzn_solver import __version__
from fzn_solver.options import UsageError
from fzn_solver.tools import configuration
from fzn_solver.tools.bench import command as bench
from fzn_solver.tools.convert import convert


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pycumul",
        description="Tools around the solver. To solve a model: minizinc --solver pycumul",
    )
    parser.add_argument("--version", action="version", version=f"pycumul {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    command = commands.add_parser("install", help="register the solver with MiniZinc for this user")
    command.set_defaults(run=lambda _: configuration.install())

    command = commands.add_parser("uninstall", help="remove that registration")
    command.set_defaults(run=lambda _: configuration.uninstall())

    command = commands.add_parser("bench", help="compare solvers on a set of instances")
    bench.add_arguments(command)
    command.set_defaults(run=bench.bench)

    command = commands.add_parser("convert", help="turn .sm and .rcp files into data for rcpsp.mzn")
    command.add_argument("files", nargs="+", type=Path, metavar="FILE")
    command.add_argument(
        "--out", type=Path, metavar="DIR", help="write NAME.dzn here; without it, print the data"
    )
    command.set_defaults(run=lambda options: convert(options.files, options.out))
    return parser


def main() -> int:
    options = make_parser().parse_args()
    # Unwinding stops the solvers that are running. A shell's background job starts deaf to SIGINT.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    try:
        options.run(options)
    except UsageError as error:
        return fail(str(error), 1)
    except OSError as error:
        return fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)
    except KeyboardInterrupt:
        return fail("interrupted; repeat the command to finish", 130)
    return 0


def fail(message: str, exit_code: int) -> int:
    print(f"pycumul: {message}", file=sys.stderr)
    return exit_code
