"""From a FlatZinc file to its printed answer. What few runs need is imported only by those."""

from __future__ import annotations

from fzn_solver.loading.loader import load
from fzn_solver.options import Options, UsageError
from fzn_solver.parser.reading import read_model
from fzn_solver.problem import Problem
from fzn_solver.reporting import terminal
from fzn_solver.reporting.checked import WrongSolution
from fzn_solver.reporting.printer import Printer
from fzn_solver.scheduling.dominance.rewriting import goes_unseen
from fzn_solver.solving import Run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fzn_solver.certifying.files import ProofFiles
    from fzn_solver.loading.terms import Terms

UNBOUNDED = (
    "Warning: the search ended within ±2^60, the range of unbounded integers, which is no proof; "
    "give the variables bounds"
)


def answer(options: Options, started: float) -> None:
    """Raises `WrongSolution` or `CutShort` only after printing the solutions that stand."""
    proof = open_outputs(options)
    problem = Problem(read_model(options.path))
    printer = make_printer(load_problem(problem, options, proof), problem, options, started)
    run = Run(printer, options)
    if options.statistics:
        from fzn_solver.reporting.statistics import Statistics

        printer.statistics = Statistics(run.tree, printer, started)
    terminal.say(b"", printer.last_words())
    if options.gantt or options.proof:
        terminal.linger()
    try:
        search(problem, printer, run)
    except (WrongSolution, terminal.CutShort):
        printer.finish(False)
        raise
    if proof:
        proof.finish(printer, run.proved())
    printer.finish(run.proved())
    if run.tree.complete and not run.proved():
        terminal.remark(UNBOUNDED)
    if options.gantt and printer.solutions > 0:
        from fzn_solver.tools.charts import gantt

        gantt.draw(options.gantt, problem.model, printer.solution())


def open_outputs(options: Options) -> ProofFiles | None:
    """First of all, so that a bad path costs no search."""
    if options.gantt:
        from fzn_solver.tools.charts import gantt

        try:
            gantt.check_target(options.gantt)
        except ValueError as error:
            raise UsageError(str(error)) from None
    if options.proof:
        from fzn_solver.certifying.files import ProofFiles

        return ProofFiles(options)
    return None


def load_problem(problem: Problem, options: Options, proof: ProofFiles | None) -> Terms:
    if options.no_learning and problem.is_steered():
        terminal.remark("Warning: ignoring --no-learning, as goals and restarts need learning")
        options.no_learning = False
    if proof:
        return load(problem.model, options.settings() | {"certificate": proof.begin(problem)})
    dominance = goes_unseen(problem.model, options) and not problem.is_steered()
    return load(problem.model, options.settings(), dominance)


def make_printer(terms: Terms, problem: Problem, options: Options, started: float) -> Printer:
    wanted = options.wanted(problem.model.goal != 0)
    eager = options.all_solutions or options.intermediate or options.count is not None
    printer = Printer(terms, wanted, eager, options.verbose, started)
    printer.scaling = problem.scaling
    if options.relative_gap or options.absolute_gap:
        from fzn_solver.reporting.gap import Gap

        printer.gap = Gap(options.relative_gap, options.absolute_gap)
    return printer


def search(problem: Problem, printer: Printer, run: Run) -> None:
    if problem.goals:
        from fzn_solver.hierarchy import Hierarchy

        Hierarchy(problem.goals, printer, run.tree).solve(run.solve, run.options.processes > 1)
    else:
        run.solve()
    if problem.assumptions:
        from fzn_solver.explaining.cores import print_core

        print_core(problem, run)
