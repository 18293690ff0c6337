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
    nothing = b"=====UNKNOWN=====\n"
    if options.statistics:
        nothing += b"%%%mzn-stat: nSolutions=0\n%%%mzn-stat: nodes=0\n%%%mzn-stat-end\n"
    terminal.say(b"", nothing)
    terminal.watch(options.time_limit / 1000 if options.time_limit else None)

    # Imported only now, so that a signal is handled as early as can be.
    import gc

    from fzn_solver.loading.loader import load
    from fzn_solver.parser.reading import read_model
    from fzn_solver.problem import Problem
    from fzn_solver.reporting.checked import WrongSolution
    from fzn_solver.reporting.printer import Printer
    from fzn_solver.scheduling.dominance.rewriting import goes_unseen
    from fzn_solver.solving import Run

    gc.disable()  # what loading allocates lives to the end; collecting would only scan it again
    if options.gantt:
        from fzn_solver.tools import gantt

        try:
            gantt.check_target(options.gantt)
        except ValueError as error:
            raise UsageError(str(error)) from None
    files = None
    if options.proof:
        from fzn_solver.certifying.files import ProofFiles

        files = ProofFiles(options)
    problem = Problem(read_model(options.path))
    model = problem.model
    if options.no_learning and problem.is_steered():
        terminal.remark("Warning: ignoring --no-learning, as goals and restarts need learning")
        options.no_learning = False
    settings = options.settings()
    if files is not None:
        from fzn_solver.certifying.certificate import Certificate

        certificate = settings["certificate"] = Certificate(files.begin(problem))
    terms = load(
        model, settings, goes_unseen(model, options) and not (problem.is_steered() or files)
    )
    eager = options.all_solutions or options.intermediate or options.count is not None
    printer = Printer(terms, options.wanted(model.goal != 0), eager, options.verbose, started)
    printer.scaling = problem.scaling
    if options.relative_gap or options.absolute_gap:
        from fzn_solver.reporting.gap import Gap

        printer.gap = Gap(options.relative_gap, options.absolute_gap)
    run = Run(printer, options)
    if options.statistics:
        from fzn_solver.reporting.statistics import Statistics

        printer.statistics = Statistics(run.tree, printer, started)
    terminal.say(b"", printer.last_words())
    if options.gantt or options.proof:
        terminal.linger()
    try:
        if problem.goals:
            from fzn_solver.hierarchy import Hierarchy

            Hierarchy(problem.goals, printer, run.tree).solve(run.solve, options.processes > 1)
        else:
            run.solve()
        if problem.assumptions:
            from fzn_solver.explaining.cores import print_core

            print_core(problem, run)
    except WrongSolution as fault:
        printer.finish(False)
        terminal.remark(f"fzn-pycumul: internal error, please report it: {fault}")
        return 3
    except terminal.CutShort:
        printer.finish(False)
        raise
    if files is not None:
        certificate.finish(printer, run.proved())
        if not certificate.failure:
            files.advise()
    printer.finish(run.proved())
    if run.tree.complete and not run.proved():
        terminal.remark(
            "Warning: the search ended within ±2^60, the range of unbounded integers, which is no "
            "proof; give the variables bounds"
        )
    if options.gantt and printer.solutions > 0:
        gantt.draw(options.gantt, model, printer.solution())
    return 0
