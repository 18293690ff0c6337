"""`--gantt`: the two calls that the solver makes. Loading this module costs next to nothing."""

from __future__ import annotations

import os
import sys

from fzn_solver.tools.charts.target import draft_path, obstacle, resolve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from fzn_solver.parser.model import Model
    from fzn_solver.tools.charts.vocabulary import Vocabulary


def check_target(path: str) -> None:
    """Raise ValueError if no chart could be written to `path`. To call before the search."""
    from fzn_solver.tools.charts.driver import find_sources

    if problem := obstacle(path):
        raise ValueError(f"--gantt {path!r}: {problem}")
    find_sources()  # it remembers them: by the time we draw, MiniZinc may have ended


def draw(path: str, model: Model, values: list[int]) -> None:
    """Draw the schedule in which variable `i` has `values[i]`; report faults on standard error.

    MiniZinc kills the solver's process group soon after a time limit or Ctrl-C, sooner than
    Matplotlib can draw. So a child in a session of its own draws, and we wait for as long as
    we live. Raises `CutShort` if memory runs out.
    """
    from fzn_solver import libraries
    from fzn_solver.reporting import terminal

    sys.stdout.flush()
    sys.stderr.flush()
    if child := os.fork():
        if terminal.ran_out_of_memory(os.waitpid(child, 0)[1]):
            draft = draft_path(os.path.dirname(resolve(path)), child)
            if os.path.exists(draft):
                os.unlink(draft)
            raise terminal.CutShort("out of memory: no chart was drawn")
        return
    terminal.become_child()
    try:
        os.setsid()
        # MiniZinc reads the solver's output until every process has closed it.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if not libraries.prepare_for("matplotlib", libraries.ROOM_FOR_CHARTS):
            raise MemoryError
        write_chart(path, model, values)
    except Exception as error:
        terminal.end_if_out_of_memory(error)
        remark(f"no chart was drawn: {error}")
    finally:
        os._exit(0)


def write_chart(path: str, model: Model, values: list[int]) -> None:
    from fzn_solver.tools.charts.reading import read_schedule

    schedule = read_schedule(model, values, ask_for_names(model))
    if not schedule.tasks:
        raise ValueError("no task is in a cumulative or disjunctive constraint")

    import_matplotlib()
    from fzn_solver.tools.charts.chart import save_chart

    # A viewer that watches the file never sees half of it.
    target = resolve(path)
    draft = draft_path(os.path.dirname(target))
    try:
        missing = save_chart(schedule, draft, path[-3:].lower())
        os.replace(draft, target)
    finally:
        if os.path.exists(draft):
            os.unlink(draft)
    if missing:
        remark(
            f"the chart shows boxes for letters that no installed font has, such as "
            f"{missing[0]} (U+{ord(missing[0]):04X}): install such a font, or draw an .svg file"
        )


def ask_for_names(model: Model) -> Vocabulary | None:
    from fzn_solver.tools.charts.driver import find_sources
    from fzn_solver.tools.charts.inquiry import NoAnswer, inquire

    sources = find_sources()
    try:
        return inquire(sources, model) if sources else None
    except NoAnswer as cause:
        remark(f"the chart has numbers in place of the model's names: {cause}")
        return None


def remark(message: str) -> None:
    """MiniZinc may have ended, and with it the pipe. That must not cost the chart."""
    try:
        print(f"pycumul: {message}", file=sys.stderr, flush=True)
    except BrokenPipeError:
        return


def import_matplotlib() -> None:
    """Import it without the user's settings, a fault in which would already stop the import.

    This changes the environment, so it is only for the process that draws.
    """
    import contextlib
    import importlib
    import logging

    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # it remarks on its cache of fonts
    os.environ["MPLBACKEND"] = "agg"
    os.environ["MATPLOTLIBRC"] = os.devnull
    with contextlib.chdir(os.path.dirname(__file__)):  # one in the working folder would come first
        importlib.import_module("matplotlib")
