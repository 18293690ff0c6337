"""The `pycumul` command."""

import argparse
import io
import signal
import sys

from fzn_solver import __version__
from fzn_solver.explaining import command as explain
from fzn_solver.options import UsageError
from fzn_solver.parser.errors import InputError
from fzn_solver.tools import configuration, convert
from fzn_solver.tools.bench import command as bench
from fzn_solver.tools.charts import command as chart
from fzn_solver.verifying import command as verify

FAILED, INTERRUPTED = 1, 128 + signal.SIGINT  # exit codes; argparse exits with 2 on bad flags


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pycumul",
        description="Tools around the solver. To solve a model: minizinc --solver pycumul",
    )
    parser.add_argument("--version", action="version", version=f"pycumul {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add_command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose)

    command = add_command("install", "register the solver with MiniZinc and its IDE, for this user")
    command.set_defaults(run=lambda _: configuration.install())

    command = add_command("uninstall", "remove the solver's registration with MiniZinc")
    command.set_defaults(run=lambda _: configuration.uninstall())

    command = add_command("bench", "compare solvers on a set of instances")
    bench.add_arguments(command)
    command.set_defaults(run=bench.bench)

    command = add_command("explain", "say why a model has no solution, or no better one")
    explain.add_arguments(command)
    command.set_defaults(run=explain.run)

    command = add_command("verify", "check a certificate that --proof has written")
    verify.add_arguments(command)
    command.set_defaults(run=verify.run)

    command = add_command("chart", "solve a model, and draw its schedule with the model's names")
    chart.add_arguments(command)
    command.set_defaults(run=chart.run)

    command = add_command("convert", "turn project and shop files into data for the example models")
    convert.add_arguments(command)
    command.set_defaults(run=convert.run)
    return parser


def main() -> int:
    options = make_parser().parse_args()
    # Unwinding stops the solvers that are running. A shell's background job starts deaf to SIGINT.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as `nohup` leaves it
        signal.signal(signal.SIGHUP, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # file names may hold any bytes
    try:
        options.run(options)
    except (UsageError, InputError) as error:
        return fail(str(error))
    except MemoryError:
        return fail("out of memory")
    except OSError as error:
        return fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        resumes = options.run is bench.bench
        return fail("interrupted" + "; repeat the command to finish" * resumes, INTERRUPTED)
    return 0


def fail(message: str, exit_code: int = FAILED) -> int:
    print(f"pycumul: {message}", file=sys.stderr)
    return exit_code
