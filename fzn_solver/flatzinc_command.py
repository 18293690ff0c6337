"""`fzn-pycumul`, the command that MiniZinc runs."""

from __future__ import annotations

import os
import sys
from time import monotonic

from fzn_solver import __version__
from fzn_solver.options import USAGE, Options, UsageError, parse_options
from fzn_solver.parser.errors import InputError
from fzn_solver.reporting import terminal


def main() -> None:
    started = monotonic()
    status = 0
    terminal.watch_memory()
    try:
        options = parse_options(sys.argv[1:])
        if options.help or options.version:
            terminal.conclude((USAGE if options.help else f"pycumul {__version__}\n").encode())
        else:
            status = solve_file(options, started)
    except (UsageError, InputError) as error:
        terminal.conclude(b"")
        terminal.remark(f"fzn-pycumul: {error}")
        status = 2 if isinstance(error, UsageError) else 1
    except terminal.Stopped:
        terminal.conclude(terminal.last_words())
    except terminal.CutShort as error:
        terminal.remark(f"fzn-pycumul: {error}")
        status = 1
    except Exception as error:
        terminal.end_if_out_of_memory(error)
        terminal.conclude(terminal.last_words())
        raise
    os._exit(status)  # freeing a large model, piece by piece, would only keep MiniZinc waiting


def solve_file(options: Options, started: float) -> int:
    """Returns the exit status."""
    nothing = b"=====UNKNOWN=====\n"
    if options.statistics:
        nothing += b"%%%mzn-stat: nSolutions=0\n%%%mzn-stat: nodes=0\n%%%mzn-stat-end\n"
    terminal.say(b"", nothing)
    terminal.watch(options.time_limit / 1000 if options.time_limit else None)

    # Imported only now, so that a signal is handled as early as can be.
    import gc

    gc.disable()  # what loading allocates lives to the end; collecting would only scan it again
    from fzn_solver.answering import answer
    from fzn_solver.reporting.checked import WrongSolution

    try:
        answer(options, started)
    except WrongSolution as fault:
        terminal.remark(f"fzn-pycumul: internal error, please report it: {fault}")
        return 3
    return 0
